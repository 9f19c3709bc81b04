# Sourced by the launchers, after jdk.sh.

# Replaces the shell with the JVM. Takes the folder of these scripts, the class path, then the user's arguments.
launch() {
  local scripts=$1 classpath=$2
  shift 2
  local -a own extra
  read -r -a extra <<<"${KETLANE_OPTS:-}"
  own=("-XX:CompilerDirectivesFile=$scripts/compiler.json" "-Dketlane.launcher=$launcher" -Dketlane.filteredStderr=true)
  wants_spark "$@" && own+=("@$scripts/spark.options" "-Dlog4j2.configurationFile=$scripts/log4j2.properties")
  has_huge_pages && own+=(-XX:+UseTransparentHugePages)
  [ -t 2 ] && own+=(-Dketlane.terminal=true)
  [ -f "${class_cache:-}" ] && own+=("-XX:SharedArchiveFile=$class_cache" -Xlog:cds=off -Xlog:cds+dynamic=off -Xlog:aot=off)
  # Java reads arguments and file names in the locale's encoding, which for C and POSIX is ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac 2>/dev/null
  # The filter drops the JVM's two notices. Ketlane then takes descriptor 3 back.
  exec "$JAVA_HOME/bin/java" "@$scripts/jvm.options" "${own[@]}" ${extra[@]+"${extra[@]}"} -cp "$classpath" \
    io.ketlane.cli.Main "$@" 3>&2 2> >(grep -v -e '^WARNING: Using incubator modules' -e 'compiler directives added$' >&2)
}

# Faulting the heap in by small pages takes a sixth of a short run. Without support, the flag is a warning or an error.
has_huge_pages() {
  local setting=/sys/kernel/mm/transparent_hugepage/enabled modes
  [ -r "$setting" ] && read -r modes <"$setting" && [[ $modes != *"[never]"* ]]
}

wants_spark() {
  local argument
  for argument; do
    case $argument in --spark | --spark=*) return 0 ;; esac
  done
  return 1
}
