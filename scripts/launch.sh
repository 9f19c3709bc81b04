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
  has_avx512 && own+=(-XX:UseAVX=3)
  [ -t 2 ] && own+=(-Dketlane.terminal=true)
  [ -f "${class_cache:-}" ] && own+=("-XX:SharedArchiveFile=$class_cache" '-Xlog:cds*=off' '-Xlog:aot*=off')
  # Java reads arguments and file names in the locale's encoding, which for C and POSIX is ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac 2>/dev/null
  case ${1:-} in run | solve | regress | synth) share_one_malloc_heap ;; esac
  # The filter drops the JVM's two notices. Ketlane then takes descriptor 3 back.
  exec "$JAVA_HOME/bin/java" "@$scripts/jvm.options" "${own[@]}" ${extra[@]+"${extra[@]}"} -cp "$classpath" \
    io.ketlane.cli.Main "$@" 3>&2 2> >(grep -v -e '^WARNING: Using incubator modules' -e 'compiler directives added$' >&2)
}

# Takes the folder of these scripts, the class path, and the folder of examples. Rehearses the usual commands, and keeps
# their classes in $class_cache, which later runs map instead of parsing. Failing only costs time. A static archive starts
# sooner than a dynamic one, and than an AOT cache, which loses its lambdas beside an incubator module.
write_class_cache() {
  local part=$class_cache.$$
  local -a java=("$JAVA_HOME/bin/java" "@$1/jvm.options" "-XX:CompilerDirectivesFile=$1/compiler.json" -cp "$2")
  "${java[@]}" "-XX:DumpLoadedClassList=$part.list" "-Dketlane.launcher=$launcher" io.ketlane.cli.Rehearsal "$3" &&
    "${java[@]}" -Xshare:dump "-XX:SharedClassListFile=$part.list" "-XX:SharedArchiveFile=$part" &&
    mv -f "$part" "$class_cache"
  rm -f "$part" "$part.list"
}

# On the first Xeons with AVX-512, the JVM keeps to 256 bits unless it is told, and the kernels lose a third.
has_avx512() {
  local name flags
  [ -r /proc/cpuinfo ] || return 1
  while IFS=: read -r name flags; do
    if [[ $name == flags* ]]; then
      [[ "$flags " == *" avx512f "* ]]
      return
    fi
  done </proc/cpuinfo
  return 1
}

# Faulting the heap in by small pages takes a sixth of a short run. Without support, the flag is a warning or an error.
has_huge_pages() {
  local setting=/sys/kernel/mm/transparent_hugepage/enabled modes
  [ -r "$setting" ] && read -r modes <"$setting" && [[ $modes != *"[never]"* ]]
}

# The JIT's threads take and free memory all the time, and glibc would fault small pages in anew for each. One heap, on
# huge pages, takes a tenth off a short run. It is not for sweeps, whose threads would queue for it, nor for benchmarks,
# whose peers would inherit it.
share_one_malloc_heap() {
  local m=glibc.malloc
  export GLIBC_TUNABLES=${GLIBC_TUNABLES-$m.arena_max=1:$m.hugetlb=1:$m.top_pad=4194304:$m.mmap_threshold=4194304:$m.trim_threshold=67108864}
}

wants_spark() {
  local argument
  for argument; do
    case $argument in --spark | --spark=*) return 0 ;; esac
  done
  return 1
}
