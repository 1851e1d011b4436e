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

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }
can_install() { have apt-get && { ((EUID == 0)) || have sudo; }; }

# Once, and where it can be done. One source that is out of reach fails the update, yet the packages may well come from another.
update_packages() {
  [[ ! -v updated ]] && can_install || return 0
  updated=1
  apt_get update || true
}

# The version that apt would install, if any.
offered_version() { LC_ALL=C apt-cache policy "$1" 2>/dev/null | awk '$1 == "Candidate:" && $2 != "(none)" { print $2 }'; }

# Installs those of the named Debian or Ubuntu packages that are missing. Where it cannot, it says so and fails.
install_packages() {
  local package missing=()
  for package; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ! can_install; then
    say "Cannot install ${missing[*]}: that takes apt-get, and root or sudo."
    return 1
  fi
  say "Installing ${missing[*]}"
  update_packages
  apt_get install -y --no-install-recommends "${missing[@]}" || { say "Could not install ${missing[*]}."; return 1; }
}

# For packages that only some distributions have, and whose tests skip without them.
install_if_offered() {
  local package offered=()
  for package; do
    is_installed "$package" && continue
    update_packages
    if [[ -n $(offered_version "$package") ]]; then offered+=("$package"); else say "This system offers no $package."; fi
  done
  install_packages "${offered[@]}"
}

install_cyclone() {
  have_library libddsc.so && return
  update_packages
  # The name of the runtime package differs between releases; this one does not.
  if [[ $(offered_version cyclonedds-dev) == 0.10.* ]]; then
    install_packages cyclonedds-dev
  else
    say "This system offers no Cyclone DDS 0.10. On Ubuntu 22.04, ROS 2's own will do: see docs/install.md."
  fi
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
