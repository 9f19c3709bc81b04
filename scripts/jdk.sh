# Sourced by the launchers. Sets JAVA_HOME to a JDK of version 25 or later, or says what to install and exits.

# Reads the release file, because starting each candidate JVM would take longer than most commands.
is_jdk25() {
  [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  [ -z "${NEED_JAVAC:-}" ] || [ -x "$1/bin/javac" ] || return 1
  local line major
  while IFS= read -r line; do
    case $line in
      JAVA_VERSION=*)
        major=${line#*\"}
        major=${major%%[!0-9]*}
        [ "${major:-0}" -ge 25 ]
        return
        ;;
    esac
  done <"$1/release"
  return 1
}

find_jdk() {
  local candidate on_path
  local -a candidates=()
  # Searching starts other programs, which a short run would notice.
  if is_jdk25 "${JAVA_HOME:-}"; then
    export JAVA_HOME
    return
  fi
  if [ -n "${KETLANE_JDK_DIRS:-}" ]; then
    candidates+=("$KETLANE_JDK_DIRS"/*)
  else
    on_path=$(command -v java) && on_path=$(readlink -f "$on_path" 2>/dev/null) && candidates+=("${on_path%/bin/java}")
    candidates+=(/usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* /Library/Java/JavaVirtualMachines/*/Contents/Home
      /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*)
  fi
  for candidate in "${candidates[@]}"; do
    if is_jdk25 "$candidate"; then
      export JAVA_HOME=$candidate
      return
    fi
  done
  echo "ketlane: no JDK 25 or later found. Install one (Temurin 25, or your system's openjdk-25-jdk package)," \
    "or point JAVA_HOME at one." >&2
  exit 2
}

need_maven() {
  command -v mvn >/dev/null && return
  echo "ketlane: Maven is needed to build. Install Maven 3.8 or later (your system's maven package)." >&2
  exit 2
}

find_jdk
