# shellcheck shell=bash
# Starts and stops the two servers of the site in $dir. Sourced by site.sh.
# shellcheck disable=SC2154 # site.sh sets $dir and $repo.

# Runs a server as the leader of its own process group, so that its workers can be stopped with it.
launch() {
  local name=$1
  shift
  setsid "$@" </dev/null >>"$dir/$name.log" 2>&1 &
  echo $! >"$dir/$name.pid"
}

# A pid file can outlive its process, so the process must also name this site's folder.
running() {
  [[ -f $dir/$1.pid ]] && grep -qsaF -- "$dir/" "/proc/$(<"$dir/$1.pid")/cmdline"
}

# Zombies do not count: in a container, nothing may ever reap them.
group_alive() {
  pgrep --pgroup "$1" --runstates R,S,D,T >/dev/null
}

stop() {
  local pid tries=0
  if running "$1"; then
    pid=$(<"$dir/$1.pid")
    kill -TERM -- "-$pid" 2>/dev/null || true
    while group_alive "$pid"; do
      if ((++tries == 600)); then kill -KILL -- "-$pid" 2>/dev/null || true; fi
      sleep 0.05
    done
  fi
  rm -f "$dir/$1.pid"
}

# Waits until the command after the server's name succeeds.
await() {
  local name=$1 deadline=$((SECONDS + 60))
  shift
  until "$@" >/dev/null 2>&1; do
    if ! kill -0 "$(<"$dir/$name.pid")" 2>/dev/null || ((SECONDS > deadline)); then
      tail -n 15 "$dir/$name.log" >&2
      fail "the $name server did not start"
    fi
    sleep 0.05
  done
}

free_port() {
  php -r 'echo explode(":", stream_socket_get_name(stream_socket_server("tcp://127.0.0.1:0"), false))[1];'
}

start_database() {
  local server
  server=$(command -v mariadbd) || fail "MariaDB is missing: run scripts/deps.sh site"
  ((${#dir} <= 99)) || fail "$dir is too long a path for a socket (at most 99 characters)"
  # Ubuntu's profile is written for the system's database: it ties that path to /var/lib/mysql.
  if grep -qsE '^[^#]*mariadbd.*\{' /etc/apparmor.d/{usr.sbin.,}mariadbd; then
    cp "$server" "$dir/database-server"
    server=$dir/database-server
  fi
  mkdir -p "$dir/db"
  # No accounts, so no system tables to install: only the owner of $dir can reach the socket.
  launch db "$server" --no-defaults --user="$(id -un)" --datadir="$dir/db" --tmpdir="$dir" \
    --socket="$dir/db.sock" --skip-networking --skip-grant-tables --character-set-server=utf8mb4 \
    --max-allowed-packet=64M --innodb-buffer-pool-size=256M --innodb-log-file-size=16M \
    --innodb-flush-log-at-trx-commit=0 --innodb-doublewrite=0 --innodb-stats-persistent=0 \
    --innodb-use-native-aio=0 --loose-innodb-file-per-table=0 --loose-debug-no-sync --skip-sync-frm
  await db mariadb --no-defaults --socket="$dir/db.sock" --user=root -e 'CREATE DATABASE IF NOT EXISTS wp'
}

start_web() {
  : >"$dir/web.log"
  # Opcache checks every file's time at each request and keeps none younger than two seconds,
  # so a changed file always takes effect at once.
  FIELDWORK_SITE_DIR=$dir PHP_CLI_SERVER_WORKERS=8 launch web php -q \
    -d opcache.enable=1 -d opcache.revalidate_freq=0 -d opcache.file_update_protection=2 \
    -d opcache.memory_consumption=192 -d opcache.interned_strings_buffer=16 -d realpath_cache_ttl=1 \
    -d memory_limit=256M -d max_execution_time=120 -d upload_max_filesize=8M -d post_max_size=8M \
    -d display_errors=0 -d log_errors=1 -d "error_log=\"$dir/php.log\"" \
    -S "127.0.0.1:$(<"$dir/port")" -t "$dir/www" "$repo/scripts/site/router.php"
  await web grep -q 'Development Server .* started' "$dir/web.log"
}
