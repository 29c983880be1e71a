"""The centre of W for n = 1 against j, on a Dask cluster.

Systems, states and results pickle, so they travel to the workers and back. For many
machines, give `Client` the address of your scheduler. Needs `dask[distributed]`.
"""

import finite_wigner as fw
from dask.distributed import Client, LocalCluster


def centre(j: int) -> fw.Entry:
    # The cluster runs one task on each core, so each takes one thread.
    return fw.Oscillator("su2", j=j).wigner(1, at=(0, 0), digits=20, threads=1)


def main() -> None:
    spins = [1, 2, 5, 10, 20, 50, 100, 200]
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
    )
    with cluster, Client(cluster) as client:
        for j, entry in zip(
            spins, client.gather(client.map(centre, spins)), strict=True
        ):
            print(j, entry.value)


if __name__ == "__main__":
    main()
