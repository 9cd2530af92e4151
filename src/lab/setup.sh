# shellcheck shell=bash
# The set-up that ./lab and the tests share. Each step does nothing if its result is fresh.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
venv=$root/.venv
bundle=$root/target/stencilbook-all.jar

# The kernels start the java on the PATH, which must be the one that Maven builds with.
PATH=${JAVA_HOME:+$JAVA_HOME/bin:}$PATH

say() { echo "lab: $*" >&2; }

fail() {
  say "$*"
  exit 1
}

require_jdk() {
  local version
  version=$(javac -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p') || true
  [ -n "$version" ] || fail "found no javac. Install a JDK, 17 or newer, or set JAVA_HOME to one."
  [ "$version" -ge 17 ] || fail "found $(javac -version 2>&1). Set JAVA_HOME to a JDK 17 or newer."
}

build_bundle() {
  # Folders count too: deleting a file changes only its folder's date.
  local sources=("$root/pom.xml" "$root/src/main" "$root/src/bundle" "$root/src/build")
  if [ -f "$bundle" ] && [ -z "$(find "${sources[@]}" -newer "$bundle")" ]; then
    return
  fi
  command -v mvn >/dev/null || fail "found no mvn. Install Maven, 3.8 or newer."
  say "building target/stencilbook-all.jar"
  # From nothing, so that no class or resource outlives its source, nor a half-written JAR its build.
  rm -rf "$root/target/quick"
  (cd "$root" && mvn --batch-mode --quiet -Dquick -Dbundle=target/quick/all.jar package >&2) ||
    fail "the build failed; Maven's reason is above."
  cp "$root/target/quick/all.jar" "$bundle.new"
  mv "$bundle.new" "$bundle"
}

# Sets $python to the environment's own, which Windows keeps in Scripts. Fails if there is none.
find_venv_python() {
  for python in "$venv"/{bin/python,Scripts/python.exe,Scripts/python}; do
    [ ! -x "$python" ] || return 0
  done
  return 1
}

# Windows may have no python3, or one that only opens its shop.
system_python() {
  local name names=(python3 python py)
  [ -z "${PYTHON:-}" ] || names=("$PYTHON")
  for name in "${names[@]}"; do
    if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 10))' >/dev/null 2>&1; then
      echo "$name"
      return
    fi
  done
  fail "'${names[0]}' is missing or older than 3.10. Install Python, or set PYTHON to a newer one."
}

make_venv() {
  # A virtual environment breaks when its folder moves or its Python goes away.
  if [ "$(cat "$venv/.home" 2>/dev/null)" != "$venv" ] || ! find_venv_python; then
    if [ -e "$venv" ] && [ ! -f "$venv/.home" ]; then
      fail "$venv was not made by ./lab. Move it away, and run this again."
    fi
    local maker
    maker=$(system_python) || exit
    say "making ${venv#"$root"/}"
    rm -rf "$venv"
    mkdir "$venv"
    echo unfinished >"$venv/.home"
    "$maker" -m venv "$venv" || fail "cannot make $venv. On Debian or Ubuntu, install python3-venv."
    find_venv_python ||
      fail "'$maker' left no Python in bin or Scripts of $venv. Set PYTHON to another one."
    echo "$venv" >"$venv/.home"
  fi
  export VIRTUAL_ENV=$venv PATH=${python%/*}:$PATH
}

# install_packages FOLDER: installs FOLDER/requirements.txt into the virtual environment.
install_packages() {
  local wanted=$root/$1/requirements.txt installed=$venv/.installed-${1##*/} elsewhere
  cmp -s "$wanted" "$installed" && return
  # These settings send packages elsewhere. The rest, such as a mirror or a proxy, must stay.
  unset PIP_TARGET PIP_PREFIX PIP_ROOT PIP_PYTHON
  elsewhere=$("$python" -m pip config list | grep -E '^(global|install)\.(target|prefix|root|python)=') &&
    fail "pip is set to install outside $venv, by $elsewhere. Remove that with 'pip config unset'."
  say "installing $1/requirements.txt"
  "$python" -m pip install --require-virtualenv --no-user --quiet --disable-pip-version-check \
    -r "$wanted" >&2 || fail "pip failed; its reason is above."
  cp "$wanted" "$installed"
}
