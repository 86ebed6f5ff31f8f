# Sourced by the other scripts: moves to the project's root and enters .venv, with its tools installed.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
[ -x .venv/bin/python ] || python3 -m venv .venv
source .venv/bin/activate
if ! cmp -s scripts/requirements.txt .venv/requirements.txt; then
    python -m pip install --quiet -r scripts/requirements.txt
    cp scripts/requirements.txt .venv/
fi

install_package() {
    maturin develop --release --locked --quiet
}

need_gp() {
    command -v gp > /dev/null || {
        echo "This needs PARI/GP. On Debian or Ubuntu: apt-get install pari-gp" >&2
        exit 1
    }
}
