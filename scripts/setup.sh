# Sourced by the other scripts. It installs what is missing, and says so first.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/projection-lab
# PyQGIS belongs to the system's Python, which may not be the python3 on PATH.
python=/usr/bin/python3

qgis_packages=(qgis python3-qgis qgis-providers python3-gdal python3-numpy python3-pil xvfb xauth fonts-dejavu-core)
# Independent computations to check against, the compiler of translations, and a database to write to.
dev_packages=(python3-venv python3-pyproj python3-scipy python3-geographiclib qttools5-dev-tools git postgresql-postgis)
# The ETOPO5 terrain.
terrain_packages=(ferret-datasets)

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

need_packages() {
    if ! command -v apt-get >/dev/null; then
        "$python" -c 'import qgis' && return
        echo "This script sets itself up on Debian and Ubuntu only. Install QGIS 3.22 or later, and: $*" >&2
        exit 1
    fi
    local missing=() package
    for package in "$@"; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing with apt-get, which may take a few minutes: ${missing[*]}"
    as_root apt-get update -qq || echo "Some package lists were not updated. Going on with those that apt has."
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

need_qgis() {
    need_packages "${qgis_packages[@]}"
}

need_dev_tools() {
    need_packages "${qgis_packages[@]}" "${dev_packages[@]}" "${terrain_packages[@]}"
    local venv=$cache/venv wanted=$root/scripts/requirements.txt
    if ! cmp -s "$wanted" "$venv/requirements.txt" || ! "$venv/bin/python" -c 'import pytest' 2>/dev/null; then
        echo "Installing with pip into $venv: $(xargs <"$wanted")"
        "$python" -m venv --clear --system-site-packages "$venv"
        "$venv/bin/pip" install -q -r "$wanted"
        cp "$wanted" "$venv/requirements.txt"
    fi
    python=$venv/bin/python
    export PROJ_DATA=${PROJ_DATA:-/usr/share/proj} # from a virtual environment, pyproj does not find it
}

run_tool() {
    local tool=$1
    shift
    PYTHONPATH=$root/scripts exec "$python" -m "tools.$tool" "$@"
}

# Activates the environment $1 of conda-forge, with the packages $2 and pip's $3, and installs it first if need be.
need_environment() {
    local prefix=$cache/$1 wanted="$2 | $3"
    if [ "$(cat "$prefix/wanted" 2>/dev/null)" != "$wanted" ]; then
        if ! command -v micromamba >/dev/null; then
            echo "This check installs from conda-forge. Put micromamba on PATH first." >&2
            exit 1
        fi
        echo "Installing with micromamba into $prefix: $2"
        rm -rf "$prefix"
        micromamba create -y -q -p "$prefix" -c conda-forge $2 pip >/dev/null
        "$prefix/bin/python" -m pip install -q $3
        echo "$wanted" >"$prefix/wanted"
    fi
    set +u # conda's own scripts read variables that are not set
    eval "$(micromamba shell activate -s bash -p "$prefix")" >/dev/null
    set -u
    export PROJ_NETWORK=OFF # or points that need a grid get no coordinates where it cannot be fetched
    python=$prefix/bin/python
}

# mypy on the plugin. Arguments go to mypy.
run_mypy() {
    # It finds a package by its folder's name, which a clone may have any of. Its cache serves only the same path.
    local links=$cache/mypy/$(cksum <<<"$root" | cut -d' ' -f1)
    mkdir -p "$links"
    ln -sfn "$root" "$links/projection_lab"
    ln -sfn "$root/scripts/tools" "$links/tools"
    (cd "$links" && "$python" -m mypy -p projection_lab "$@")
}

# pytest on every core. Arguments go to pytest.
run_pytest() {
    # The tests save a user CRS, which must not land among your own.
    home=$(mktemp -d)
    trap 'rm -rf "$home"' EXIT
    local parallel=(--numprocesses auto --dist worksteal)
    [[ " $* " != *" -n 0 "* ]] || parallel=() # or pytest-qgis would wait for workers to start QGIS
    # The cores are all taken, so BLAS's own threads would only wait for each other.
    XDG_DATA_HOME=$home/data XDG_CONFIG_HOME=$home/config QT_QPA_PLATFORM=offscreen OPENBLAS_NUM_THREADS=1 \
        "$python" -m pytest "${parallel[@]}" "$@"
}
