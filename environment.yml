# Keep environment.yml and binder/environment.yml identical: Binder reads only the second.
name: stencilbook
channels:
  - conda-forge
dependencies:
  # The package of IJava 1.4.0 asks for this one.
  - python=3.13
  # No minor version: Binder installs this beside a Jupyter Notebook that needs its own.
  - jupyterlab=4
  - ijava=1.4.0
  # On a new Linux, older JDKs may size their heap by the host and not the container (JDK-8349988).
  - openjdk=25
  - maven=3.9
