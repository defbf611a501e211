# For Snakemake 7. Set SBATCH_PARTITION and SBATCH_ACCOUNT if your site needs them.
cluster: >-
  sbatch --parsable --job-name=hironaka-{rule} --cpus-per-task={threads}
  --mem={resources.mem_mb} --time={resources.runtime} --output=.snakemake/log/slurm-%j.log
cluster-status: job-status
cluster-cancel: scancel
jobs: 1000
max-jobs-per-second: 5
max-status-checks-per-second: 5
latency-wait: 60
keep-going: true
rerun-incomplete: true
