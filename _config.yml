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
  extra_footer: Text and figures CC BY 4.0. Code MIT.

launch_buttons:
  binderhub_url: ""

sphinx:
  extra_extensions: [sphinx_exercise, sphinx-mathjax-offline]
  local_extensions:
    static_site: book/_ext
  config:
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    html_context: {default_mode: auto}
    myst_heading_anchors: 3
    nb_eval_name_regex: ".+"
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
