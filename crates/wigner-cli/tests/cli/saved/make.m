% Writes the files of Octave in this folder, with the same arrays as make.py.
save_header_format_string("# Created by Octave");
s.ket = [1; 2i; -3];
s.rho = [6, 1 - 2i; 1 + 2i, 4] / 8;
s.kets = [s.ket.'; 4, 5, 6i];
s.rhos = permute(cat(3, s.rho, conj(s.rho), [1 0; 0 3]), [3 1 2]);
s.re = real(s.rho);
s.im = imag(s.rho);
s.single = single(s.rho);
s.whole = int16([1, -2, 3]);
s.logical = [true, false, true];
s.sparse = sparse(s.rho);
s.cell = {1, "a"};
s.record = struct("rho", s.rho);
s.text = "abc";
save -v6 octave-v6.mat -struct s
save -v7 octave-v7.mat -struct s
save -v7 octave-one.mat -struct s rho
save -v7 octave-with-text.mat -struct s rho text
save -binary octave-binary.mat -struct s rho
save -text octave-ket.txt -struct s ket
save -text octave-parts.txt -struct s re im
t.sparse = sparse([1 0 0; 0 2 0; 0 0 3]);
t.diagonal = diag([1 2 3]);
save -text octave-sparse.txt -struct t sparse
save -text octave-diagonal.txt -struct t diagonal
