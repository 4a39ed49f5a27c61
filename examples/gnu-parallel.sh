#!/bin/sh
# An exact count in four shards with GNU parallel: sh gnu-parallel.sh series.txt
# To spread it over machines that share the folder, add: --sshlogin HOST,HOST --workdir . --env SERIES
export SERIES="$1"

seq 4 | parallel 'taucurve analyze "$SERIES" --shard {}/4 > shard-{}.json' && taucurve merge shard-[1-4].json
