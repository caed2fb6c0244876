\\ freelat for PARI/GP: read this file, then see ?freelat, which names the other functions.
\\ The freelat command must be on the PATH.

\\ ---- Running the command

freelat_replace(text, old, new) = strjoin(strsplit(text, old), new);

freelat_quote(text) = Str("'", freelat_replace(text, "'", "'\\''"), "'");

\\ JSON as a GP value: an object is [key, value, key, value, ...], and null is "".
freelat_json(text) =
{
  my(escapes = ["\\\\", "\\\""], parts);
  for (n = 1, 2, text = freelat_replace(text, escapes[n], Strchr(n)));
  parts = strsplit(text, "\"");
  forstep (n = 1, #parts, 2,
    foreach([["{", "["], ["}", "]"], [":", ","], ["true", "1"], ["false", "0"], ["null", "\"\""]],
      pair, parts[n] = freelat_replace(parts[n], pair[1], pair[2])));
  text = strjoin(parts, "\"");
  for (n = 1, 2, text = freelat_replace(text, Strchr(n), escapes[n]));
  eval(text);
}

\\ The value of a key in such an object. One that is absent is "", which has no entries.
freelat_member(object, key) =
{
  forstep (n = 1, #object, 2, if (object[n] == key, return(object[n + 1])));
  "";
}

\\ The lines that the command prints for problems, which are lists of lines.
freelat_output(command, problems) =
{
  my(paths = "");
  foreach(problems, lines,
    my(path = externstr("mktemp")[1], file = fileopen(path, "w"));
    filewrite(file, strjoin(lines, "\n"));
    fileclose(file);
    paths = Str(paths, " ", freelat_quote(path)));
  externstr(Str("freelat ", command, if (#problems == 1, " - <", ""), paths, " 2>&1; rm -f", paths));
}

\\ The report on a question. Option n is given if bit n - 1 of `flag` is set. Bad input raises an
\\ error. freelat_asked keeps the problems and the report.
freelat_run(command, problems, certificate, timeout, options = [], flag = 0) =
{
  my(lines, reports);
  if (flag < 0 || flag >= 2^#options, error("freelat: the flag ", flag, " is out of range"));
  for (n = 1, #options, if (bittest(flag, n - 1), command = Str(command, " --", options[n])));
  lines = freelat_output(Str(command, " --json ",
    if (#certificate, Str("-o ", freelat_quote(certificate)), "--no-certificate"),
    strprintf(" --timeout %.3f", timeout)), [problem[1] | problem <- problems]);
  reports = [freelat_json(line) | line <- lines, #line && Vec(line)[1] == "{"];
  if (#reports != 1 || !setsearch([0, 3], freelat_member(reports[1], "status")),
    error(strjoin([line | line <- lines, #line && Vec(line)[1] != "{"], "\n")));
  freelat_asked = [problems, reports[1]];
  reports[1];
}

\\ [verdict, value, reason], where the reason for "undecided" is the cause.
freelat_answer(report, value) =
{
  my(verdict = freelat_member(report, "verdict"));
  [verdict, value, freelat_member(report, if (verdict == "undecided", "explanation", "reason"))];
}

\\ ---- The values of a report. A list has no text among its entries, and so is no object.

freelat_is_list(value) = type(value) == "t_VEC" && (!#value || type(value[1]) != "t_STR");

\\ Null has no entries.
freelat_list(value) = if (value === "", [], value);

freelat_values(report, key) = freelat_member(freelat_member(report, "values"), key);

freelat_terms(value) = if (type(value) == "t_INT", [[value]], freelat_member(value, "terms"));

freelat_denominator(value) = if (type(value) == "t_INT", 1, freelat_member(value, "denominator"));

\\ Whether an element has no letters but these.
freelat_is_in(value, letters) =
{
  letters = Set(letters);
  foreach(freelat_terms(value), term,
    for (n = 2, #term, if (!setsearch(letters, term[n][1]), return(0))));
  1;
}

\\ An element, given the value of a list of [letter, exponent].
freelat_sum(value, monomial) =
  vecsum([term[1] * monomial(term[^1]) | term <- freelat_terms(value)]) / freelat_denominator(value);

\\ The product of those powers whose letters are listed, for these values of the letters.
freelat_product(powers, letters, values) =
{
  vecprod([prod(n = 1, #letters, if (letters[n] == power[1], values[n]^power[2], 1))
           | power <- powers]);
}

\\ An element in letters that commute, or "" if it has others.
freelat_polynomial(value, letters, values) =
{
  if (freelat_is_in(value, letters),
    freelat_sum(value, powers -> freelat_product(powers, letters, values)), "");
}

\\ The text of a value that is a part of another.
freelat_text(value) =
{
  if (freelat_is_list(value), Str("[", strjoin(apply(freelat_text, value), ", "), "]"),
      type(value) == "t_INT", Str(value), freelat_member(value, "text"));
}

\\ A rational column or matrix, or "" if there are letters.
freelat_numbers(value) =
{
  if (!freelat_is_list(value), return(freelat_polynomial(value, [], [])));
  value = apply(freelat_numbers, value);
  if (#[entry | entry <- value, type(entry) == "t_STR"], "",
      type(value[1]) == "t_COL", Mat(value)~, Col(value));
}

\\ A product of powers of polmods is written out while it takes this many bytes at most.
freelat_largest_product() = 2^18;

\\ Each exponent is half the one before. What is too large stays a matrix of bases and exponents.
freelat_power_product(bases, exponents) =
{
  my(value = bases[1], n = 1);
  while (type(value) == "t_POLMOD" && n < #bases && sizebyte(value) <= freelat_largest_product() / 2,
    value = value^2 * bases[n++]);
  if (n == #bases, value, matrix(#bases, 2, row, column, [bases[row], exponents[row]][column]));
}

\\ What a text and its value stand for: an element, a column or a matrix; or else the text.
\\ `automorphisms` is as for a reader.
freelat_read(problem, value, text, automorphisms = 0) =
{
  my(factors, result);
  if (value === "", return(text));
  if (type(value) == "t_VEC" && value[1] === "product",
    factors = [problem[2](pair[1], 0) | pair <- value[2]];
    return(if (factors[1] === "", text,
               freelat_power_product(factors, [pair[2] | pair <- value[2]]))));
  result = if (freelat_is_list(value), freelat_numbers(value), problem[2](value, automorphisms));
  if (result === "", text, result);
}

freelat_read_part(problem, value, automorphisms = 0) =
  freelat_read(problem, value, freelat_text(value), automorphisms);

\\ The generators of an ideal of the order.
freelat_ideal(problem, report, generators) =
{
  my(automorphisms = freelat_list(freelat_values(report, "automorphisms")));
  [freelat_read_part(problem, value, automorphisms) | value <- freelat_list(generators)];
}

freelat_ideals(problem, report, key) =
  [freelat_ideal(problem, report, value) | value <- freelat_list(freelat_values(report, key))];

\\ ---- Problems. Each is [lines, reader]. reader(value, automorphisms) gives an element as GP's, or
\\ "" if it cannot. The second argument is 0 for a vector of the lattice. For an element of the
\\ order it lists the values of the automorphisms s1, s2, ..., which only a Galois field has.

freelat_no_reader(value, automorphisms) = "";

\\ Lists of lists in place of matrices and columns.
freelat_plain(value) =
{
  my(kind = type(value));
  if (kind == "t_MAT", return(vector(#value~, row, freelat_plain(value[row, ]))));
  if (kind == "t_VEC" || kind == "t_COL", apply(freelat_plain, Vec(value)), value);
}

freelat_line(key, value) = Str(key, " = ", freelat_plain(value));

freelat_list_line(key, entries) = Str(key, " = [", strjoin(entries, ", "), "]");

\\ The common modulus of the polmods in a list, or 0 if there are none.
freelat_base(values) =
{
  my(moduli = Set([c.mod | c <- values, type(c) == "t_POLMOD"]));
  if (#moduli > 1, error("freelat: the coefficients have different moduli"));
  if (#moduli, moduli[1], 0);
}

\\ What the y of an answer stands for, when the base is named in the lines and not by polmods. If
\\ pol has taken the letter y, it is w.
freelat_root_of_base(pol, lines) =
{
  my(stated);
  if (#variables(pol) > 1, return(variables(pol)[2]));
  if (variable(pol) != 'y, return('y));
  stated = [strsplit(line, "base = ") | line <- freelat_output("statement", [lines])];
  stated = [parts[2] | parts <- stated, #parts == 2 && parts[1] == "" && parts[2] != "Q"];
  if (#stated, Mod('w, eval(Str("y -> ", stated[1]))('w)), 'y);
}

\\ An element of the group ring of a Galois field, as a matrix with a row for each term: the image of
\\ the root under the automorphism, and the coefficient. `in_field` gives an element of the field.
freelat_in_group_ring(value, automorphisms, pol, root, in_field) =
{
  my(letters = [Str("s", n) | n <- [1..#automorphisms]], images = apply(in_field, automorphisms), image,
     terms = freelat_terms(value), main = variable(pol));
  image = (powers ->
    my(result = Mod(main, pol));
    foreach(powers, power, for (n = 1, #letters, if (letters[n] == power[1],
      for (k = 1, power[2], result = subst(images[n].pol, main, result)))));
    result);
  matrix(#terms, 2, row, column, my(term = terms[row]);
    if (column == 1, image(term[^1]),
        term[1] * freelat_product(term[^1], ["y"], [root]) / freelat_denominator(value)));
}

freelat_field(pol, keys) =
{
  my(base = freelat_base(Vec(pol)), main = variable(pol), lines, root, in_field);
  lines = concat(if (base,
    [freelat_line("base", subst(base, variable(base), 'y)),
     freelat_line("field", substvec(liftpol(pol), [main, variable(base)], ['x, 'y]))],
    [freelat_line("field", subst(pol, main, 'x))]), keys);
  root = if (base, Mod(variable(base), base), #keys, freelat_root_of_base(pol, lines), 'y);
  in_field = (value -> Mod(freelat_polynomial(value, ["x", "y"], [main, root]), pol));
  [lines, (value, automorphisms) -> if (automorphisms === 0, in_field(value),
     freelat_in_group_ring(value, automorphisms, pol, root, in_field))];
}

freelat_splitting(pol) =
{
  my(letters = [Str("x", n) | n <- [1..poldegree(pol)]],
     roots = [eval(Str("'", letter)) | letter <- letters]);
  [[freelat_line("splitting", subst(pol, variable(pol), 'x))],
   (value, automorphisms) -> if (automorphisms === 0, freelat_polynomial(value, letters, roots), "")];
}

\\ An integer among matrices stays one.
freelat_matrix_reader(value, automorphisms) = freelat_polynomial(value, [], []);

freelat_matrix_group(matrices) =
  [[Str("group = Group(", freelat_plain(matrices), ")")], freelat_no_reader];

\\ The lines for `ideal` and `order`, each of which is a list of elements, a word, or absent.
freelat_lattice_lines(ideal, order, text_of) =
{
  [if (type(pair[2]) == "t_STR", Str(pair[1], " = ", pair[2]),
       freelat_list_line(pair[1], apply(text_of, Vec(pair[2]))))
   | pair <- [["ideal", ideal], ["order", order]], #pair[2]];
}

freelat_ring(ring, ideal = [], order = []) =
{
  my(pol = if (type(ring) == "t_POL", ring, ring.pol));
  if (type(ring) != "t_POL",
    if (!(ideal === []), ideal = [nfbasistoalg(ring, c) | c <- Vec(idealhnf(ring, ideal))]);
    if (order === [], order = "maximal"));
  [concat([freelat_line("ring", subst(pol, variable(pol), 'x))],
          freelat_lattice_lines(ideal, order, e -> Str(subst(liftpol(e), variable(pol), 'x)))),
   (value, automorphisms) -> if (freelat_is_in(value, ["x"]),
     Mod(freelat_polynomial(value, ["x"], [variable(pol)]), pol), "")];
}

\\ An algebra whose elements are columns of coordinates on `basis`, a list of letters or "1". The
\\ coordinates lie in Q or, if `base` is not 0, in the field that it defines. one() is the unit.
freelat_algebra(key, value, basis, one, base, ideal, order) =
{
  my(root = if (base, Mod(variable(base), base), 'y), in_y, text_of, monomial);
  in_y = (c -> if (base, subst(liftpol(c), variable(base), 'y), c));
  text_of = (element ->
    if (#element != #basis, error("freelat: an element needs ", #basis, " coordinates"),
      strjoin([Str("(", in_y(element[n]), ")*", basis[n]) | n <- [1..#basis]], " + ")));
  monomial = (powers -> freelat_product(powers, ["y"], [root]) *
    if (!#powers || powers[#powers][1] == "y", one(),
        Col([name == powers[#powers][1] | name <- basis])));
  [concat([if (base, [freelat_line("coefficients", in_y(base))], []),
           [freelat_line(key, in_y(value))], freelat_lattice_lines(ideal, order, text_of)]),
   (element, automorphisms) ->
     if (freelat_is_in(element, concat(basis, ["y"])), freelat_sum(element, monomial), "")];
}

freelat_quaternion(a, b, ideal = [], order = []) =
{
  freelat_algebra("quaternion", [a, b], ["1", "i", "j", "k"], () -> [1, 0, 0, 0]~,
                  freelat_base([a, b]), ideal, order);
}

\\ The u with u*e_s = e_s for all s.
freelat_unit(table) =
{
  my(flat = products -> concat([Col(product) | product <- Vec(products)]));
  matinverseimage(Mat(apply(flat, table)), flat(matid(#table)));
}

freelat_table(table, ideal = [], order = []) =
{
  if (#table && type(table[1]) == "t_MAT", table = apply(Vec, table));
  freelat_algebra("table", table, [Str("e", n) | n <- [1..#table]], () -> freelat_unit(table), 0,
                  ideal, order);
}

\\ The problem that an argument stands for, with further lines.
freelat_problem(given, keys) =
{
  my(kind = type(given));
  if (type(keys) == "t_STR", keys = [keys]);
  if (kind == "t_POL", return(freelat_field(given, keys)));
  if (kind == "t_STR" || kind == "t_MAT", given = [given]);
  if (type(given) != "t_VEC" || !#given, error("freelat: this is no problem: ", given));
  kind = type(given[#given]);
  given = if (
    kind == "t_CLOSURE", given,
    kind == "t_STR", [given, freelat_no_reader],
    kind == "t_MAT", [[freelat_line("algebra", given)], freelat_matrix_reader],
    error("freelat: this is no problem: ", given));
  [concat(given[1], keys), given[2]];
}

\\ ---- Questions

freelat(given, keys = [], certificate = "", timeout = 0) =
{
  my(problem = freelat_problem(given, keys),
     report = freelat_run("solve", [problem], certificate, timeout),
     texts = freelat_member(report, "generators"), values = freelat_values(report, "generators"));
  freelat_answer(report, vector(#texts, n, freelat_read(problem, values[n], texts[n])));
}

\\ The pairs of a map that is given by images, or "".
freelat_images(report) =
{
  my(map = freelat_values(report, "map"));
  if (type(map) == "t_VEC" && map[1] === "images", map[2], "");
}

freelat_comparison(command, first, second, keys, certificate, timeout) =
{
  my(problems = [freelat_problem(first, keys), freelat_problem(second, keys)],
     report = freelat_run(command, problems, certificate, timeout),
     map = freelat_member(report, "map"));
  freelat_answer(report, if (!#map, [], #freelat_images(report), map,
                             freelat_read(problems[1], freelat_values(report, "map"), map)));
}

freelat_compare(first, second, keys = [], certificate = "", timeout = 0) =
  freelat_comparison("compare", first, second, keys, certificate, timeout);

freelat_compare_up_to_automorphisms(first, second, keys = [], certificate = "", timeout = 0) =
  freelat_comparison("compare --up-to-automorphisms", first, second, keys, certificate, timeout);

freelat_cancellation(given, keys = [], certificate = "", timeout = 0) =
{
  my(problem = freelat_problem(given, keys),
     report = freelat_run("cancellation", [problem], certificate, timeout));
  freelat_answer(report, freelat_ideal(problem, report, freelat_values(report, "witness")));
}

\\ [verdict, value, reason, complete].
freelat_whole_answer(report, value) =
  concat(freelat_answer(report, value), [freelat_member(report, "complete") === 1]);

freelat_locally_free_cancellation(given, unconditional = 0, keys = [], certificate = "", timeout = 0) =
{
  my(problem = freelat_problem(given, keys),
     report = freelat_run("cancellation --locally-free", [problem], certificate, timeout,
                          ["unconditional"], unconditional));
  freelat_whole_answer(report, freelat_ideals(problem, report, "witnesses"));
}

freelat_classes(given, stably_free = 0, keys = [], certificate = "", timeout = 0, unconditional = 0) =
{
  my(problem = freelat_problem(given, keys),
     report = freelat_run("classes", [problem], certificate, timeout,
                          ["stably-free", "unconditional"], !!stably_free + 2 * !!unconditional),
     classes = freelat_member(report, "classes"), ideals = freelat_ideals(problem, report, "classes"));
  freelat_whole_answer(report,
    vector(#ideals, n, [ideals[n], freelat_member(classes[n], "stably_free")]));
}

freelat_class_group(given, unconditional = 0, keys = [], certificate = "", timeout = 0) =
{
  my(problem = freelat_problem(given, keys),
     report = freelat_run("class-group", [problem], certificate, timeout, ["unconditional"],
                          unconditional),
     number = freelat_member(report, "class_number"));
  freelat_whole_answer(report, if (number === "", [],
    [number, freelat_member(report, "class_group"), freelat_ideals(problem, report, "ideals")]));
}

freelat_lattices(given, flag = 0, keys = [], certificate = "", timeout = 0) =
{
  my(problem = freelat_problem(given, keys),
     report = freelat_run("lattices", [problem], certificate, timeout,
                          ["count", "up-to-automorphisms", "unconditional"], flag),
     listed = freelat_member(report, "lattices"), count = freelat_member(report, "count"),
     lattices = freelat_ideals(problem, report, "lattices"));
  for (n = 1, #lattices,
    if (!#lattices[n], lattices[n] = apply(freelat_numbers, freelat_member(listed[n], "matrices")));
    lattices[n] = [lattices[n], freelat_member(listed[n], "genus")]);
  freelat_whole_answer(report,
    if (count === "", [], [count, freelat_member(report, "genera"), lattices]));
}

freelat_last(key) =
{
  my(problems, report, member);
  if (type(freelat_asked) != "t_VEC", error("freelat: no question has been answered"));
  [problems, report] = freelat_asked;
  member = freelat_member(report, key);
  if (key == "images",
    [vector(2, n, freelat_read_part(problems[n], pair[n])) | pair <- freelat_list(freelat_images(report))],
  key == "roots" && #member,
    my(p = eval(freelat_member(member, "prime")));
    [eval(residue) + O(p) | residue <- freelat_member(member, "residues")],
    member);
}

{
addhelp(freelat, Str(
  "freelat(problem, {keys = []}, {certificate = \"\"}, {timeout = 0}): decides whether a lattice ",
  "is free. Returns [verdict, generators, reason]: the verdict is \"free\", \"not-free\" or ",
  "\"undecided\". A polynomial stands for the integers of its Galois field over their associated ",
  "order, and the generators are polmods modulo it; coefficients that are polmods give a relative ",
  "extension. The problem may also be a matrix, a vector of matrices, the lines of a problem file, ",
  "or what freelat_ring, freelat_quaternion, freelat_table, freelat_splitting or ",
  "freelat_matrix_group return. keys are further lines of a problem file, such as ",
  "\"order = group-ring\". certificate names a file to write for freelat-check. timeout is in ",
  "seconds. A generator that is too large to write out is a matrix of bases and exponents, as for ",
  "nffactorback. See also freelat_compare, freelat_compare_up_to_automorphisms, ",
  "freelat_cancellation, freelat_locally_free_cancellation, freelat_classes, freelat_class_group, ",
  "freelat_lattices and freelat_last."));
addhelp(freelat_splitting, Str(
  "freelat_splitting(pol): the problem of the integers of the splitting field of pol. Generators ",
  "come back as polynomials in x1, x2, ..., for the roots that freelat_last(\"roots\") gives."));
addhelp(freelat_matrix_group,
  "freelat_matrix_group(matrices): the finite group that they generate, with its natural lattice.");
addhelp(freelat_last, Str(
  "freelat_last(key): that member of the JSON of the last answer, such as \"notes\", \"class\" or ",
  "\"complete_under_grh\", or \"\" if it has none. \"images\" gives the pairs [vector, image] of a ",
  "map that came as text, and \"roots\" the p-adic roots x1, x2, ... of a splitting field."));
addhelp(freelat_compare_up_to_automorphisms, Str(
  "freelat_compare_up_to_automorphisms(first, second, {keys = []}, {certificate = \"\"}, ",
  "{timeout = 0}): as freelat_compare, for whether the two groups are conjugate over Z."));
addhelp(freelat_locally_free_cancellation, Str(
  "freelat_locally_free_cancellation(problem, {unconditional = 0}, {keys = []}, ",
  "{certificate = \"\"}, {timeout = 0}): whether stably isomorphic locally free modules are ",
  "isomorphic, as [verdict, witnesses, reason, complete]. If not, the witnesses are the generators ",
  "of two ideals that show it."));
addhelp(freelat_class_group, Str(
  "freelat_class_group(problem, {unconditional = 0}, {keys = []}, {certificate = \"\"}, ",
  "{timeout = 0}): the locally free class group of the order, as [verdict, [order, invariant ",
  "factors, an ideal that generates each], reason, complete]. The smallest factor is first. ",
  "complete is 1 if the certificate needs no GRH, which unconditional asks for at any cost."));
addhelp(freelat_lattices, Str(
  "freelat_lattices(problem, {flag = 0}, {keys = []}, {certificate = \"\"}, {timeout = 0}): all ",
  "lattices in the rational module, as [verdict, [count, genera, lattices], reason, complete]. A ",
  "lattice is [generators of an ideal or a matrix for each generator, its genus]. Binary digits ",
  "of flag mean: 1, only count; 2, up to automorphisms; 4, without GRH."));
addhelp(freelat_ring, Str(
  "freelat_ring(pol, {ideal}, {order}): the problem of an ideal in Q[x]/(pol), given by a vector ",
  "of generators. order is a vector of ring generators or \"maximal\", and by default Z[x]. With ",
  "an nf in place of pol, the ideal is in any form that idealhnf takes, and the default order is ",
  "maximal. Elements come back as polmods."));
addhelp(freelat_quaternion, Str(
  "freelat_quaternion(a, b, {ideal}, {order}): the problem of a left ideal in the quaternion ",
  "algebra with i^2 = a and j^2 = b, which are rational or polmods. Elements are coordinates on ",
  "1, i, j, k; ideal and order are vectors of generators, or matrices with those as columns."));
addhelp(freelat_table, Str(
  "freelat_table(table, {ideal}, {order}): the problem of a left ideal in the Q-algebra in which ",
  "table[r][s] holds the coordinates of e_r*e_s. The table may also be the matrices of left ",
  "multiplication, as algmultable gives them. Elements are as for freelat_quaternion."));
addhelp(freelat_compare, Str(
  "freelat_compare(first, second, {keys = []}, {certificate = \"\"}, {timeout = 0}): whether the ",
  "lattices of two problems are isomorphic, as [verdict, map, reason]. For matrices A and B the ",
  "map is an integer matrix P of determinant 1 or -1 with P*A = B*P."));
addhelp(freelat_cancellation, Str(
  "freelat_cancellation(problem, {keys = []}, {certificate = \"\"}, {timeout = 0}): whether every ",
  "stably free module over the order is free, as [verdict, witness, reason]. If the verdict is ",
  "\"fails\", the witness generates a stably free ideal that is not free."));
addhelp(freelat_classes, Str(
  "freelat_classes(problem, {stably_free = 0}, {keys = []}, {certificate = \"\"}, {timeout = 0}, ",
  "{unconditional = 0}): the classes of locally free left ideals, or of the stably free ones, as ",
  "[verdict, classes, reason, complete]. Each class is [generators, whether it is stably free]. ",
  "complete is 1 if the certificate proves that none is missing."));
}
