#!/bin/sh
# A bar that moves while a job runs. The screen goes when the connection does.
{
	echo hello
	echo screen_add job
	echo screen_set job -priority foreground
	echo widget_add job label string
	echo widget_add job bar pbar
	for percent in 0 10 20 30 40 50 60 70 80 90 100; do
		echo "widget_set job label 1 1 {Copying $percent%}"
		echo "widget_set job bar 1 2 16 $((percent * 10))"
		sleep 0.2
	done
} | nc -N "${GLYPHD_HOST:-localhost}" "${GLYPHD_PORT:-13666}"
