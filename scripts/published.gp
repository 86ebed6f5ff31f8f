\\ The paper's two algorithms, step for step, and seeded numbers to try them on. Load after
\\ benches/baseline.gp, which has lspec and the exceptional set from its definition.

\\ [kind, members outside the family, the family's least member or multiplier]
algorithm1(n) =
{
  my(S = lspec(n), A = odds(S), m1 = vecmax(A), m0, v = 0);
  if(#S == #A, while(2^(v + 1) <= m1, v++); return([0, [], 2^v * m1]));
  if(#S - #A < #A, return([1, [n], 0]));
  m0 = vecmax(setminus(S, A));
  if(A == divisors(m1), [2, m0 / 2 * exceptional(S), m0 / 2], [3, m0 / 2 * exceptional(S), 0]);
}

\\ 0 for a set that is no spectrum, also where the algorithm is undefined.
algorithm2(S) =
{
  my(A = odds(S), B = setminus(S, A), n, E, v = 0);
  if(!#A, return(0));
  if(!#B,
    while(2^(v + 1) <= vecmax(A), v++); n = 2^v * vecmax(A),
  #B < #A,
    n = B[1] / 2 * A[#B + 1] * A[#A],
    E = exceptional(S); n = vecmax(B) / 2 * if(#E, E[1], nextprime(vecmax(B) + 1)));
  if(lspec(n) == S, algorithm1(n), 0);
}

sized(bits) = 2^(bits - 1) + random(2^(bits - 1));
upto(bits) = sized(1 + random(bits));
beside(x) = if(random(2), nextprime(x + 1), precprime(max(x, 3)));

\\ Shape 0 is any number; 1 to 3 lie on the borders between kinds; 4 and 5 are pairs or near misses.
candidate(shape) =
{
  my(j, u, w, b, c, v);
  if(shape == 0, return(upto(128)));
  if(shape == 1, v = random(64); return(2^v * max(1, 2^(v + 1) + 2 * random(8) - 7)));
  if(shape == 2, j = upto(63); return(j * beside(2 * j)^(1 + random(3))));
  if(shape == 3, j = upto(63); return(j * max(1, 2 * j + random(7) - 3) * upto(3)^2));
  u = nextprime(2 + upto(36)); b = 1 + random(3); c = 1 + random(2);
  if(shape == 4,
    j = upto(max(1, exponent(u))); w = beside(sqrtnint(u^(b * c + 1) \ (2 * j), c) \ upto(2)),
    w = beside(u^b); j = max(1, u \ 2 - random(3)) \ upto(exponent(u)) + random(2));
  max(j, 1) * u^(b * (c + 1) - 1) * w^c * if(random(2), u^b, w);
}

\\ The definition of E(S) costs |S|^2 factorisations, which bounds the size of balanced spectra.
affordable(S) = #S <= if(2 * #odds(S) == #S, 32, 4096);

\\ Prints [n, spectrum, class, a changed spectrum, its solution] for `count` numbers.
cases(seed, count) =
{
  my(n, S, T, F);
  setrand(seed);
  for(i = 1, count,
    until(affordable(S),
      until(n < 2^128, n = candidate(i % 6));
      \\ Told the large primes, gp does not find them again for each product in E(S).
      removeprimes(addprimes()); F = factor(n)[, 1]; addprimes(select(p -> p > 2^16, F));
      S = lspec(n));
    T = Set(concat(if(random(3), S[^(1 + random(#S))], S), if(random(3), [], [S[1 + random(#S)] * (2 + random(2))])));
    print([n, S, algorithm1(n), T, if(#T <= 32, algorithm2(T), -1)]));
}
