title: Delta, star and the exact answer
author: the delta-star-reliability authors
copyright: "2026"
only_build_toc_files: true

execute:
  # "inline" lets prose quote values from the running kernel.
  execute_notebooks: inline
  timeout: 300
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath, smartquotes]

bibtex_bibfiles: [references.bib]

html:
  home_page_in_navbar: true
  extra_footer: >-
    Text and figures CC BY 4.0. Code MIT.
    <a href="_static/licences.txt">Licences of the site's scripts</a>.

repository:
  # The one setting for publishing: the address turns on the source and Binder buttons.
  url: ""
  branch: main
  path_to_book: book

sphinx:
  extra_extensions: [sphinx.ext.autodoc, sphinx_exercise, sphinx-mathjax-offline]
  local_extensions:
    checked: book/_ext
    circuits: book/_ext
    companions: book/_ext
    downloads: book/_ext
    folds: book/_ext
    licences: book/_ext
    notebooks: book/_ext
    numbering: book/_ext
    practice: book/_ext
    reference: book/_ext
    repository: book/_ext
    running: book/_ext
    search_excerpts: book/_ext
    stamp: book/_ext
    static_site: book/_ext
  config:
    add_module_names: false
    autodoc_default_options: {members: true, no-value: true}
    autodoc_member_order: bysource
    autodoc_preserve_defaults: true
    autodoc_typehints: none
    toc_object_entries: false
    nitpick_ignore: [[py:exc, ValueError]]
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    html_context: {default_mode: auto}
    # Measuring the font round each formula would delay the explorers.
    mathjax3_config: {chtml: {matchFontHeight: false, scale: 1.1}}
    myst_heading_anchors: 3
    nb_eval_name_regex: ".+"
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
