\\ relthue for PARI/GP: read this file, and see ?relthue and ?relthuegenerators.
\\ Each call runs the relthue command. Names that start with relthue_ are private.

\\ One word for the shell, in which no character has a meaning.
relthue_quote(text) = Str("'", strjoin(strsplit(text, "'"), "'\\''"), "'");

\\ Shell text that sets $p to the command: $RELTHUE, the one on PATH, or that of this checkout.
relthue_program() =
{
  Str("p=${RELTHUE:-relthue}; ",
      "if [ -z \"$RELTHUE\" ] && [ -f gp/relthue.gp ] && ! command -v relthue >/dev/null; ",
      "then p=build/relthue; fi; ");
}

\\ The JSON answer of the command, cut at its quotation marks. Its errors become GP errors, and
\\ its announcement of long work goes to standard error.
relthue_run(words, W) =
{
  my(all = if (W === 0, words, concat(words, [Str("--work-limit=", relthue_seconds(W))])));
  my(line = strjoin(apply(relthue_quote, all), " "), output, status);
  \\ Linux takes 128 KiB in one argument, and the shell gets the whole line as one.
  if (#line > 100000, error("relthue: the input is too long for a command line"));
  output = externstr(Str(relthue_program(), "exec 3>&1; ",
                         "m=$({ \"$p\" ", line, " 2>&1 >&3; echo \"=$?\"; } | ",
                         "while IFS= read -r l; do case $l in ",
                         "*'Ctrl-C stops it') printf '%s\\n' \"$l\" >&2;; ",
                         "*) printf '%s\\n' \"$l\";; esac; done); s=${m##*=}; ",
                         "[ \"$s\" = 0 ] || printf %s \"${m%=*}\"; echo \"$s\""));
  status = if (#output, output[#output], "");
  if (status == "127", error("relthue: the command was not found: put it on PATH or set RELTHUE"));
  if (status != "0", error(if (#output > 1, strjoin(output[^#output], "\n"), "relthue: stopped")));
  strsplit(strjoin(output[^#output]), "\"");
}

\\ The value of a polynomial in x and t that the command wrote, whatever those names hold here.
relthue_value(text, x, t) = eval(Str("(x, t) -> ", text))(x, t);

\\ The string under `key` in a JSON answer, or "".
relthue_member(parts, key) = my(k = select(s -> s == key, parts, 1)); if (#k, parts[k[1] + 2], "");

\\ The text with `letter` in place of the variable `name`.
relthue_renamed(text, name, letter) = strjoin(strsplit(text, name), letter);

\\ Whether the command is to read the field: it is a string, or a list of coefficients.
relthue_is_name(K) = type(K) == "t_STR" || (type(K) == "t_VEC" && #K > 2 && relthue_is_rational(K));

\\ The polynomial in t of such a field.
relthue_named(K) =
{
  my(parts = relthue_run(["generators", "[0, 1]", Str("--over=", K), "--json"], 0));
  my(text = relthue_member(parts, "over"));
  if (text == "", return('t));
  my(factors = strsplit(strsplit(text, "^")[1], "*"), signs = strsplit(factors[#factors], "-"));
  relthue_value(relthue_renamed(text, signs[#signs], "t"), 0, 't);
}

\\ The polynomial of a field. That of Q has degree 1.
relthue_modulus(nf) =
{
  if (relthue_is_name(nf), return(relthue_named(nf)));
  my(T = if (type(nf) == "t_POL", nf, type(nf) == "t_VEC", iferr(nf.pol, E, 0)));
  if (type(T) != "t_POL" || poldegree(T) < 1 || !relthue_is_rational(T),
    error("relthue: the field must be a string, a polynomial over Q, an nf or a bnf"));
  T;
}

relthue_is_rational(P) = !#select(c -> type(c) != "t_INT" && type(c) != "t_FRAC", Vec(P));

\\ An element of the field as a polynomial in t.
relthue_element(nf, a) =
{
  my(T = relthue_modulus(nf), b = a);
  if (type(b) == "t_COL", b = nfbasistoalg(if (type(nf) == "t_POL", nfinit(T), nf), b));
  if (type(b) == "t_POLMOD" && b.mod == T, b = b.pol);
  if (type(b) == "t_POL" && poldegree(b) < 1, b = polcoef(b, 0));
  if (type(b) == "t_INT" || type(b) == "t_FRAC", return(Str(b)));
  if (type(b) != "t_POL" || variable(b) != variable(T) || !relthue_is_rational(b),
    error("relthue: ", a, " is not an element of the field defined by ", T));
  Str(Pol(Vec(b), 't));
}

\\ The sum of c * monomial(k) over the terms c * x^k of P.
relthue_sum(nf, P, monomial) =
{
  if (type(P) != "t_POL" || !P, error("relthue: ", P, " is not a non-zero polynomial"));
  strjoin([Str("(", relthue_element(nf, polcoef(P, k)), ")*", monomial(k)) | k <- [0..poldegree(P)]],
          " + ");
}

\\ A real such as 1e500 is rounded to the digits that a person would type.
relthue_bound(C) = if (type(C) == "t_REAL", strjoin(strsplit(strprintf("%.18g", C), " ")), Str(C));

relthue_seconds(W) = if (W === oo, "none", relthue_bound(if (type(W) == "t_FRAC", 1. * W, W)));

relthue_field(T) = Str(Pol(Vec(T), 't));

\\ The generator of the field, which over Q is a number.
relthue_root(T) = my(r = Mod(variable(T), T)); if (poldegree(T) == 1, simplify(lift(r)), r);

relthue(nf, P, mu, C = 10^100, W = 0) =
{
  if (relthue_is_name(nf), nf = relthue_named(nf));
  my(T = relthue_modulus(nf), root = relthue_root(T), form, right, parts);
  form = relthue_sum(nf, P, k -> Str("X^", k, "*Y^", poldegree(P) - k));
  right = if (mu === "unit", mu, relthue_element(nf, mu));
  parts = relthue_run(["solve", Str(form, " = ", right), Str("--field=", relthue_field(T)),
                       Str("--bound=", relthue_bound(C)), "--json"], W);
  \\ A solution is cut into: X, ": ", its value, ", ", Y, ": ", its value.
  [[simplify(root^0 * relthue_value(parts[j], 0, root)) | j <- [k + 2, k + 6]] |
   k <- [1..#parts - 6], parts[k] == "X" && parts[k + 1] == ": "];
}

\\ The strings of the list under `key` in a JSON answer.
relthue_list(parts, key) =
{
  my(k = select(s -> s == key, parts, 1)[1] + 1, items = List());
  while (parts[k] == ": [" || parts[k] == ", ", listput(items, parts[k + 1]); k += 2);
  Vec(items);
}

relthuegenerators(K, C = 10^100, nf = 't, W = 0) =
{
  if (relthue_is_name(nf), nf = relthue_named(nf));
  my(named = relthue_is_name(K), T = relthue_modulus(nf), root = relthue_root(T), parts, value);
  my(P = if (named, 'x, type(K) == "t_POL", K, relthue_modulus(K)), x = variable(P));
  if (poldegree(T) > 1 && x == variable(T),
    error("relthue: the variable of the polynomial must have higher priority than the field's"));
  parts = relthue_run(["generators", if (named, Str(K), relthue_sum(nf, P, k -> Str("x^", k))),
                       Str("--over=", if (nf === 't, "Q", relthue_field(T))),
                       Str("--bound=", relthue_bound(C)), "--json"], W);
  value = (g -> relthue_value(relthue_renamed(g, relthue_member(parts, "variable"), "x"), x, root));
  if (named, P = value(relthue_member(parts, "polynomial")));
  P *= root^0;
  [Mod(value(g), P) | g <- relthue_list(parts, "generators")];
}

{
addhelp(relthue, Str(
  "relthue(nf,P,mu,{C=10^100},{W}): all pairs [X,Y] of integers of the number field nf with ",
  "F(X,Y) = mu and all conjugates of Y below C in absolute value, where P = F(x,1) has the degree ",
  "of F. It is proved that none is missing. nf is a polynomial, an nf or a bnf; a polynomial of ",
  "degree 1 means Q. mu is an element, or \"unit\" for one pair of each orbit under units. ",
  "Work that is predicted to take more than W seconds (default: a day) is refused. ",
  "The command that it runs is $RELTHUE, or else relthue on PATH."));
addhelp(relthuegenerators, Str(
  "relthuegenerators(K,{C=10^100},{nf},{W}): the g for which Z[g] is the ring of integers of K, as ",
  "polmods, one of each class +-g + k. It is proved that none with coordinates below C is missing. ",
  "K is a polynomial, an nf or a bnf. With a base field nf, K is a relative polynomial, Z becomes ",
  "the integers of nf, and the classes are u*g + a for its units u and integers a. ",
  "W is as for relthue."));
}
