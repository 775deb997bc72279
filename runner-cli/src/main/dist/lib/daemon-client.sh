# The client of the daemon, which bin/salvo reads when a command asks for one. It is a shell script because starting a JVM
# would take longer than the whole command. docs/architecture/daemon.md describes the protocol.

salvo_find_uid() {
  salvo_uid=
  if [ -r $salvo_proc/self/status ]; then
    while read -r salvo_name salvo_word salvo_uid salvo_word && [ "$salvo_name" != Uid: ]; do :; done </proc/self/status
  fi
  salvo_uid=${salvo_uid:-$(id -u)}
}

# Sets salvo_daemons to the folder of this user's daemons. TMPDIR comes last, since many tools set a new one each time.
salvo_find_daemons() {
  salvo_find_uid
  case $SALVO_DAEMON_DIR in
    /*) salvo_daemons=$SALVO_DAEMON_DIR/salvo-daemons-$salvo_uid && return ;;
    ?*) salvo_daemons=$PWD/$SALVO_DAEMON_DIR/salvo-daemons-$salvo_uid && return ;;
  esac
  for salvo_word in "$XDG_RUNTIME_DIR" /tmp "$TMPDIR"; do
    salvo_daemons=$salvo_word/salvo-daemons-$salvo_uid
    case $salvo_word in /*) [ -d "$salvo_word" ] && [ -w "$salvo_word" ] && return ;; esac
  done
  return 1
}

# Sets salvo_registry to each such folder that there is, one to a line. Cron, for one, sets no XDG_RUNTIME_DIR.
salvo_list_registries() {
  salvo_find_daemons && [ -e "$salvo_daemons" ] && { salvo_daemons_are_private || exit 2; }
  set -- "$XDG_RUNTIME_DIR" "/run/user/$salvo_uid" /tmp "$TMPDIR"
  [ -z "$SALVO_DAEMON_DIR" ] || set -- "${salvo_daemons%/*}"
  for salvo_word do
    salvo_daemons=$salvo_word/salvo-daemons-$salvo_uid
    case $salvo_word in /*) [ -e "$salvo_daemons" ] && salvo_daemons_are_private || continue ;; *) continue ;; esac
    salvo_registry="$salvo_registry
$salvo_daemons"
  done
}

salvo_daemons_are_private() {
  [ -O "$salvo_daemons" ] && case $(ls -ld "$salvo_daemons") in drwx--[-S]---*) return ;; esac
  echo "salvo: using no daemon, since $salvo_daemons is not a folder of this user's with mode 700" >&2
  return 1
}

# The launcher replaces the POSIX locale by one with UTF-8.
salvo_locale_is_utf8() {
  case ${LC_ALL:-${LC_CTYPE:-$LANG}} in '' | C | POSIX | *[Uu][Tt][Ff]8* | *[Uu][Tt][Ff]-8*) ;; *) false ;; esac
}

# All that a daemon has from its first client and cannot change, as far as a shell can tell. It reads the names of files
# in one encoding.
salvo_print_context() {
  salvo_find_own_properties
  printf '%s\n' "$salvo_lib" "$salvo_own" "$SALVO_OPTS"
  salvo_locale_is_utf8 || printf '%s\n' "${LC_ALL:-${LC_CTYPE:-$LANG}}"
  umask
  ulimit -a
  ulimit -Ha
}

# Exits with the command's code if a daemon runs it, and otherwise returns.
salvo_try_daemon() {
  [ -e /dev/fd/0 ] && [ -e /dev/fd/1 ] && [ -e /dev/fd/2 ] || return
  salvo_find_daemons || return
  [ -e "$salvo_daemons" ] || mkdir -p -m 700 "$salvo_daemons" 2>/dev/null
  salvo_daemons_are_private || return
  salvo_streams=$salvo_terminals
  [ /dev/fd/1 -ef /dev/fd/2 ] && salvo_streams=$salvo_streams=
  [ /dev/fd/0 -ef /dev/null ] && salvo_streams=${salvo_streams}n
  salvo_context=$(salvo_print_context 2>/dev/null) || return
  salvo_daemon_key=$(printf %s "$salvo_context" | cksum) || return
  salvo_daemon_key=${salvo_daemon_key%% *}
  salvo_class_data=
  for salvo_attempt in 1 2 3 4 5 6; do
    salvo_answer=again
    if { read -r salvo_daemon <"$salvo_daemons/key-$salvo_daemon_key"; } 2>/dev/null; then
      # The shell restores all six descriptors afterwards. The daemon finds the streams at 4, 5 and 6.
      salvo_converse "$@" 4<&0 5>&1 6>&2 7</dev/null 8</dev/null 9</dev/null
    fi
    case $salvo_answer in
      exit) exit "$salvo_detail" ;;
      other) salvo_daemon_key=${salvo_daemon_key%-*}-$salvo_detail ;;
      prepare) salvo_class_data=$(salvo_exec_java salvo_print_class_data) || return ;;
      again) printf %s "$salvo_context" | salvo_start_daemon || return ;;
      *) return ;;
    esac
  done
}

# For a JDK other than the daemon's own.
salvo_print_class_data() {
  printf %s "${salvo_data:--}"
}

# Whichever such locale its first client has, a daemon gets one that is sure to be installed.
salvo_start_daemon() {
  if salvo_locale_is_utf8; then
    [ -d /Library/Caches ] && export LC_ALL=en_US.UTF-8 || export LC_ALL=C.UTF-8
  fi
  salvo_exec_java salvo_exec_starter
}

salvo_exec_starter() {
  exec "$salvo_java" "$@" dev.salvo.cli.daemon.Starter "$salvo_daemons" "$salvo_daemon_key" \
    "$salvo_java" -Dsalvo.daemon=true "$@" dev.salvo.cli.DaemonMain
}

# Takes a free slot, and opens its pipes as 8 and 9. Holding both ends of a pipe for a moment keeps the opening from
# blocking if the daemon is dead.
salvo_connect() {
  salvo_number=0
  salvo_slot=$salvo_daemons/$salvo_daemon/0
  set -C
  while [ -p "$salvo_slot.ask" ] && ! echo $$ >"$salvo_slot.claim"; do
    salvo_number=$((salvo_number + 1))
    salvo_slot=${salvo_slot%/*}/$salvo_number
  done
  set +C
  if [ ! -p "$salvo_slot.ask" ]; then
    # If all are taken, the first try at starting a daemon finds out whether this one still lives.
    [ "$salvo_number" = 0 ] || [ "$salvo_attempt" = 1 ] || salvo_answer=alone
    return 1
  fi
  # A shell exits if exec cannot open a file, so the pipes are tried first. "command exec" would crash bash 3.2.
  true 7<>"$salvo_slot.answer" 7<>"$salvo_slot.ask" || return
  exec 7<>"$salvo_slot.answer" && exec 8<"$salvo_slot.answer" &&
    exec 7<>"$salvo_slot.ask" && exec 9>"$salvo_slot.ask" && exec 7<&-
}

salvo_send() {
  printf '%s\000' "$@" >&9 2>/dev/null
}

# Where there is /proc, the daemon reads the variables from there. Of two with one name it takes the first, since the
# shell sets _ anew for env.
salvo_send_request() {
  set -- $$ "$salvo_streams" "$salvo_context" "$PWD" "$salvo_java" "$salvo_class_data" $# "$@"
  if [ ! -r $salvo_proc/$$/environ ]; then
    salvo_send "$@" "_$salvo_underscore"
    /usr/bin/env -0 >&9
    set --
  fi
  salvo_send "$@" ''
}

# Sends the command, and leaves the daemon's last word in salvo_answer and salvo_detail.
salvo_converse() {
  salvo_connect 2>/dev/null || return
  salvo_begun= salvo_reader= salvo_writers= salvo_signal= salvo_signals=0
  trap : PIPE
  salvo_send_request "$@"
  trap 'salvo_pass_on HUP 129' HUP
  trap 'salvo_pass_on INT 130' INT
  trap 'salvo_pass_on TERM 143' TERM
  trap salvo_woken=1 QUIT
  salvo_catch_ctrl_z
  salvo_listen
  salvo_end_relays
  salvo_send goodbye
  trap - HUP INT QUIT TERM TSTP PIPE
  # A signal that no daemon has acted on must not be lost.
  [ -z "$salvo_signal" ] || [ "$salvo_answer" = exit ] || kill -s "$salvo_signal" $$
}

# The first signal stops the jobs and the second kills them. After a third, the daemon is not waited for.
salvo_pass_on() {
  salvo_signal=$1 salvo_woken=1 salvo_signals=$((salvo_signals + 1))
  [ $salvo_signals -lt 3 ] || exit "$2"
  salvo_send "$1"
}

salvo_catch_ctrl_z() {
  trap 'salvo_woken=1; salvo_send suspend' TSTP
}

salvo_listen() {
  while :; do
    salvo_woken=
    if ! read -r salvo_answer salvo_detail <&8; then
      [ -n "$salvo_woken" ] && continue
      salvo_answer=again
      [ -n "$salvo_begun" ] || return
      salvo_word="Its log is $salvo_daemons/daemon.log"
      [ ! -f "$salvo_daemons/$salvo_daemon.crash" ] ||
        salvo_word="$salvo_word, and its JVM has written $salvo_daemons/$salvo_daemon.crash"
      printf 'salvo: the daemon has died. Its jobs were ended, and are not run again. %s\n' "$salvo_word" >&2
      salvo_answer=exit salvo_detail=2
    fi
    case $salvo_answer in
      begin) salvo_begun=1 ;;
      say) echo "salvo: $salvo_detail" >&2 ;;
      relay) salvo_relay ;;
      suspended)
        [ -z "$salvo_reader" ] || kill -s STOP "$salvo_reader" 2>/dev/null
        trap - TSTP
        kill -s TSTP $$
        [ -z "$salvo_reader" ] || kill -s CONT "$salvo_reader" 2>/dev/null
        salvo_catch_ctrl_z
        salvo_send resume
        ;;
      alone)
        [ -z "$salvo_detail" ] || echo "salvo: running without the daemon, since $salvo_detail" >&2
        return
        ;;
      *) return ;;
    esac
  done
}

# Relays ignore Ctrl-Z. If one stopped at the same moment, bash would go on with its read and not run the trap.
salvo_relay() {
  if [ "$salvo_detail" = 0 ]; then
    (
      trap '' TSTP
      unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
      export LC_ALL=C.UTF-8
      exec "$salvo_java" -Xrs -XX:+UseSerialGC -Xmx16m -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xlog:disable \
        -XX:+DisplayVMOutputToStderr -cp "$salvo_lib/runner-cli.jar" dev.salvo.cli.daemon.InputRelay "$salvo_slot.calls"
    ) 8<&- 9>&- <&4 5>&- 6>&- 2>/dev/null >"$salvo_slot.0" &
    salvo_reader=$!
  else
    # It outlasts a signal to the whole group, since the jobs may have last words.
    # With the command in the same exec, bash 3.2 would leave it copies of the descriptors that are closed.
    (
      trap '' HUP INT QUIT TERM TSTP
      exec 8<&- 9>&- >&$((4 + salvo_detail)) 2>/dev/null <"$salvo_slot.$salvo_detail"
      exec cat
    ) &
    salvo_writers="$salvo_writers $!"
  fi
  salvo_send relaying "$salvo_detail" $!
}

salvo_end_relays() {
  if [ -n "$salvo_reader" ]; then
    { kill -s KILL "$salvo_reader"; wait "$salvo_reader"; } 2>/dev/null
  fi
  for salvo_writer in $salvo_writers; do
    # One that is still waiting for the daemon to open its pipe is let go.
    { true 7<>"$salvo_slot.1" 7<>"$salvo_slot.2"; } 2>/dev/null
    salvo_await_writer
    case $salvo_status in
      0) continue ;;
      1) echo "salvo: cannot write the output" >&2 ;;
    esac
    [ "$salvo_answer $salvo_detail" != "exit 0" ] || salvo_detail=$salvo_status
  done
}

# Its reader may be stuck, so a second signal ends the wait.
salvo_await_writer() {
  while [ $salvo_signals -lt 2 ]; do
    salvo_woken=
    wait "$salvo_writer"
    salvo_status=$?
    [ -n "$salvo_woken" ] || return
  done
  { kill -s KILL "$salvo_writer"; wait "$salvo_writer"; } 2>/dev/null
  salvo_status=$?
}
