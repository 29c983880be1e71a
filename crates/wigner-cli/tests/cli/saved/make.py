"""Writes the files of NumPy and SciPy in this folder."""

import numpy as np
import scipy.io
import scipy.sparse

ket = np.array([1, 2j, -3])
rho = np.array([[6, 1 - 2j], [1 + 2j, 4]]) / 8
kets = np.array([ket, [4, 5, 6j]])
rhos = np.array([rho, rho.conj(), np.diag([1, 3])])
arrays = {
    "ket": ket,
    "rho": rho,
    "kets": kets,
    "rhos": rhos,
    "re": rho.real,
    "im": rho.imag,
}
arrays.update(
    single=rho.astype(np.complex64),
    whole=np.int16([1, -2, 3]),
    logical=np.array([True, False, True]),
)
others = {
    "sparse": scipy.sparse.csc_matrix(rho),
    "cell": np.array([1, "a"], object),
    "record": {"rho": rho},
    "text": "abc",
}

np.savez("numpy.npz", **arrays)
np.savez_compressed("numpy-compressed.npz", **arrays)
np.save("numpy-fortran-order.npy", np.asfortranarray(rhos))
scipy.sparse.save_npz("scipy-sparse.npz", others["sparse"])
scipy.io.savemat("scipy.mat", arrays | others)
scipy.io.savemat("scipy-compressed.mat", arrays | others, do_compression=True)
scipy.io.savemat("scipy-v4.mat", {"rho": rho}, format="4")
