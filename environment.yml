# Keep environment.yml and binder/environment.yml identical: Binder reads only the second.
name: stencilbook
channels:
  - conda-forge
dependencies:
  - python=3.12
  - jupyterlab=4.6
  - ijava=1.4.0
  # The ijava package takes any JDK, but is built with 17.
  - openjdk=17
  - maven=3.9
