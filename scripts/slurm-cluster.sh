#!/usr/bin/env bash
# A two-node Slurm cluster on one Linux machine, for tests. It has its own network
# namespace, munge key and configuration, so it cannot reach a real cluster.
#
#   slurm-cluster.sh check             say what is missing, if anything
#   slurm-cluster.sh start DIR         start it; DIR is new or empty and takes its state and logs
#   slurm-cluster.sh exec DIR CMD...   run a command in it, such as sbatch
#   slurm-cluster.sh stop DIR          cancel its jobs and stop it
#
# It needs root and Debian's slurmctld, slurmd, slurm-client, munge and iproute2.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

nodes=(n1 n2)
patience=60 # seconds to wait for a daemon to come or go

fail() {
	echo "slurm-cluster: $*" >&2
	exit 1
}

check() {
	[[ $(uname) == Linux && $EUID == 0 ]] || fail "a network namespace needs root on Linux"
	local program
	for program in ip munged slurmctld slurmd sbatch; do
		command -v "$program" >/dev/null || fail "$program is not installed"
	done
}

# Without SLURM_CONF, a Slurm command would look for a controller in DNS.
inside() { SLURM_CONF=$dir/slurm.conf ip netns exec "$(<"$dir/namespace")" "$@"; }

await() {
	local deadline=$((SECONDS + patience))
	until "$@"; do
		((SECONDS < deadline)) || return 1
		sleep 0.2
	done
}

configure() {
	mkdir "$dir/state" "$dir/pids" "${nodes[@]/#/$dir/spool-}"
	# Nothing here uses control groups, but slurmd loads a plugin for them, and only this one needs no mount.
	echo CgroupPlugin=cgroup/v1 >"$dir/cgroup.conf"
	(umask 077 && head -c 128 /dev/urandom >"$dir/munge.key")
	cat >"$dir/slurm.conf" <<-EOF
		ClusterName=wardsim
		SlurmctldHost=$(hostname -s)(127.0.0.1)
		SlurmctldPort=16817
		SlurmUser=root
		AuthType=auth/munge
		AuthInfo=socket=$dir/munge.socket
		StateSaveLocation=$dir/state
		SlurmdSpoolDir=$dir/spool-%n
		SlurmctldPidFile=$dir/slurmctld.pid
		SlurmdPidFile=$dir/slurmd-%n.pid
		ProctrackType=proctrack/linuxproc
		TaskPlugin=task/none
		MpiDefault=none
		MailProg=/bin/true
		SelectType=select/cons_tres
		SelectTypeParameters=CR_CPU
		SlurmdParameters=config_overrides
		SchedulerParameters=sched_interval=1,batch_sched_delay=0
		ReturnToService=2
		KillWait=2
		NodeName=${nodes[0]} NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 Port=16818 CPUs=1
		NodeName=${nodes[1]} NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 Port=16819 CPUs=1
		PartitionName=all Nodes=ALL Default=YES State=UP
	EOF
}

# launch NAME CMD... runs a daemon in the background and records its process id.
launch() {
	local name=$1
	shift
	SLURM_CONF=$dir/slurm.conf ip netns exec "$(<"$dir/namespace")" "$@" </dev/null >"$dir/$name.log" 2>&1 &
	echo $! >"$dir/pids/$name"
}

all_idle() { [[ $(inside sinfo --noheader --Node --format=%t 2>/dev/null | grep -cx idle) == "${#nodes[@]}" ]]; }
no_jobs() { [[ -z $(inside squeue --noheader 2>/dev/null) ]]; }

# An id may have passed to another process since it was recorded. One that is in
# the cluster's namespace is still ours.
running() { ip netns pids "$(<"$dir/namespace")" | grep -x "$1" >/dev/null; }
ended() { ! running "$1"; }

start() {
	check
	[[ $dir =~ ^[[:alnum:]/._-]+$ ]] || fail "slurm.conf cannot hold the path $dir; use letters, digits and ._-"
	mkdir -p "$dir"
	[[ -z $(ls -A "$dir") ]] || fail "$dir is not empty"
	configure
	ip netns add "wardsim-$$"
	echo "wardsim-$$" >"$dir/namespace"
	trap 'tail -n 20 "$dir"/*.log >&2 || true; stop' EXIT
	inside ip link set lo up
	# The resolver gives no IPv4 answers on a host whose only address is 127.0.0.1.
	inside ip address add 127.0.0.2/8 dev lo

	# munged minds the modes of the folders above its socket, as a shared daemon should; this one is private.
	launch munged munged --foreground --force --key-file="$dir/munge.key" --socket="$dir/munge.socket" \
		--pid-file="$dir/munged.pid" --seed-file="$dir/munged.seed"
	await test -S "$dir/munge.socket" || fail "munged did not start"
	launch slurmctld slurmctld -D
	local node
	for node in "${nodes[@]}"; do
		launch "$node" slurmd -D -N "$node"
	done
	await all_idle || fail "the nodes did not come up"
	trap - EXIT
}

stop() {
	[[ -f $dir/namespace ]] || return 0
	if [[ -f $dir/pids/slurmctld ]] && running "$(<"$dir/pids/slurmctld")"; then
		{ inside scancel --partition=all && await no_jobs; } || echo "slurm-cluster: some jobs did not end" >&2
	fi
	local name pid
	for name in "${nodes[@]}" slurmctld munged; do
		[[ -f $dir/pids/$name ]] || continue
		pid=$(<"$dir/pids/$name")
		if running "$pid"; then
			kill "$pid"
			await ended "$pid" || kill -KILL "$pid"
		fi
	done
	ip netns delete "$(<"$dir/namespace")"
	rm "$dir/namespace"
}

case ${1:-}:$# in
check:1) check ;;
start:2 | stop:2)
	dir=$(realpath -m "$2")
	"$1"
	;;
exec:[3-9] | exec:??*)
	dir=$(realpath -m "$2")
	[[ -f $dir/namespace ]] || fail "no cluster is running in $dir"
	inside "${@:3}"
	;;
*) fail "usage: slurm-cluster.sh check | start DIR | exec DIR COMMAND... | stop DIR" ;;
esac
