# shellcheck shell=sh
# What the Unix launchers share: the checkout's ./dbmsim and the archive's bin/dbmsim.
# JAVA_HOME chooses the JDK. DBMSIM_JAVA_OPTS adds JVM options, such as -Xmx8g.

fail() {
  printf 'dbmsim: %s\n' "$1" >&2
  exit 2
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
  fail "cannot find ${JAVA_HOME:+$JAVA_HOME/bin/}java. Install JDK 17 or later, or set JAVA_HOME."

# In an ASCII locale the JVM loses every other character of arguments and file names.
case $(locale charmap 2>&1) in
  *ANSI* | *ASCII* | *locale*) export LC_ALL=C.UTF-8 ;;
esac

require_java_17() {
  case $("$java" -version 2>&1) in
    *' version "1.'* | *' version "9'* | *' version "1'[0-6]*)
      fail "$java is too old. Install JDK 17 or later, or set JAVA_HOME." ;;
  esac
}

# The JVM exits with 1 on a bad option, which for dbmsim means "a difference". So a user's options
# are tried first, without our file of options, which tells the JVM to pass over unknown ones.
check_options() {
  given=${DBMSIM_JAVA_OPTS:+ DBMSIM_JAVA_OPTS=\'$DBMSIM_JAVA_OPTS\'}
  given=$given${JAVA_TOOL_OPTIONS:+ JAVA_TOOL_OPTIONS=\'$JAVA_TOOL_OPTIONS\'}
  given=$given${JDK_JAVA_OPTIONS:+ JDK_JAVA_OPTIONS=\'$JDK_JAVA_OPTIONS\'}
  given=$given${_JAVA_OPTIONS:+ _JAVA_OPTIONS=\'$_JAVA_OPTIONS\'}
  case $given in
    '' | *jdwp*) return ;; # A debugger would attach to the trial.
  esac
  said=$("$java" --dry-run "$@" 2>&1 </dev/null) && return
  require_java_17
  fail "Java does not start with$given. It says:
$said"
}

# A trial run records the classes that runs load, so that later ones start sooner. The archive is
# made in a second step: one dumped by the trial itself keeps the methods that were then waiting for
# the compiler marked as waiting, and JDK 17 interprets them for ever after.
train() (
  work=$archive.$$
  mkdir -p "$work" || exit
  trap 'rm -rf "$work"' EXIT
  trap 'rm -f "$archive"; exit 1' HUP INT TERM
  # An empty archive tells other launchers not to try as well.
  : >"$archive"
  # Most of planning SQL is loading the planner, so the trial asks a query with the usual parts.
  "$java" -XX:DumpLoadedClassList="$work/classes" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -jar "$jar" \
    run himod --out "$work/trial" --set scale=0.05 --sql "select s.given, count(*) + 1 from source s
      join target using (surname) where s.given in (select given from source where given like 'A%')
      group by s.given order by 2" &&
    "$java" -Xshare:dump -XX:SharedClassListFile="$work/classes" -XX:+UseSerialGC \
      -XX:SharedArchiveFile="$work/new" -cp "$jar" &&
    mv -f "$work/new" "$archive"
)

# A failed attempt is repeated the next day.
needs_training() {
  [ ! -s "$archive" ] && { [ ! -f "$archive" ] || [ -n "$(find "$archive" -mtime +0)" ]; }
}

# launch JAR OPTIONS_FILE CACHE_FOLDER ARGUMENT...
launch() {
  jar=$1 options=$2 cache=$3
  shift 3
  subcommand=${1:-}
  # An archive of classes suits one jar and one JDK.
  identity=$(LC_ALL=C TZ=UTC0 ls -ilnL "$jar" "$java" | cksum)
  archive=$cache/classes-${identity%% *}.jsa

  set -f
  # shellcheck disable=SC2086 # The user's options are meant to be split at spaces.
  set -- ${DBMSIM_JAVA_OPTS:-} -jar "$jar" "$@"
  case "${DBMSIM_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC*) ;;
    *) set -- -XX:+UseSerialGC "$@" ;;
  esac
  # A collection holds up the viewer's answers, and a small young generation keeps each one short.
  if [ "$subcommand" = view ]; then set -- -XX:MaxNewSize=32m "$@"; fi
  check_options "$@"
  if needs_training; then
    require_java_17
    train </dev/null >/dev/null 2>&1 || true
  fi
  if [ -s "$archive" ]; then set -- -XX:SharedArchiveFile="$archive" "$@"; fi
  # Java cannot tell whether standard error is a terminal.
  if [ -t 2 ] && [ "${TERM:-}" != dumb ]; then terminal=true; else terminal=false; fi
  exec "$java" "@$options" -Ddbmsim.terminal=$terminal "$@"
}
