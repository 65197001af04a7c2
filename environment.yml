# For conda and Binder. A test keeps this in step with pyproject.toml.
name: delta-star-reliability
channels: [conda-forge]
dependencies:
  # Binder understands only an exact version here.
  - python=3.11
  - charset-normalizer>=3.3
  - defusedxml>=0.7
  - ipywidgets>=8.1
  - jupyterlab>=4
  - lark>=1.2
  - matplotlib>=3.10
  - mpmath>=1.3
  - networkx>=3.2
  - numpy>=2.0
  - openpyxl>=3.1.3
  - pandas>=2.2
  - scipy>=1.13
  - setuptools>=77
  - sympy>=1.13
  - pip
  - pip:
      - jupyter-book==1.0.4.post1
      - myst-nb>=1.4,<1.5
      - sphinx-book-theme==1.1.4
      - sphinx-exercise>=1.2
      - sphinx-mathjax-offline>=0.0.2
      - uplot-python>=1.1
      - -e .
