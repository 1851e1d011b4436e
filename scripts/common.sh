# shellcheck shell=bash
# What the other scripts share. Progress goes to standard error, which leaves standard output to the program.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

say() { printf '%s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null; }
have_library() { /sbin/ldconfig -p 2>/dev/null | grep -F "$1" >/dev/null; }

apt_get() {
  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 "$@" >/dev/null
}

# Installs those of the named Debian or Ubuntu packages that are missing. Where it cannot, it says so and fails.
install_packages() {
  local package missing=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ! have apt-get || { ((EUID != 0)) && ! have sudo; }; then
    say "Cannot install ${missing[*]}: that takes apt-get, and root or sudo."
    return 1
  fi
  say "Installing ${missing[*]}"
  # One source that is out of reach fails the update, yet the packages may well come from another.
  apt_get update || true
  apt_get install -y --no-install-recommends "${missing[@]}" || { say "Could not install ${missing[*]}."; return 1; }
}

install_cyclone() {
  # The name of the runtime package differs between releases; this one does not.
  have_library libddsc.so || install_packages cyclonedds-dev
}

# Succeeds when the dotnet on PATH is an SDK that global.json accepts.
have_sdk() { (cd "$root" && dotnet --version) &>/dev/null; }

use_home_dotnet() { export DOTNET_ROOT=$HOME/.dotnet PATH=$HOME/.dotnet:$PATH; }

install_dotnet() {
  # RosPatrol needs no ICU, but without this the SDK itself refuses to start where there is none.
  have_library libicuuc.so || export DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1
  have_sdk && return
  if (use_home_dotnet && have_sdk); then
    use_home_dotnet
    return
  fi

  say "Installing the .NET 10 SDK into $HOME/.dotnet with Microsoft's dotnet-install.sh"
  have curl || install_packages curl ca-certificates || return
  curl -fsSL https://dot.net/v1/dotnet-install.sh | bash -s -- --channel 10.0 --install-dir "$HOME/.dotnet" >&2 || true
  use_home_dotnet
  have_sdk || { say "Could not install the .NET 10 SDK. See https://dotnet.microsoft.com/download"; return 1; }
}
