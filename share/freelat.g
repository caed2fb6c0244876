# freelat for GAP. The freelat command must be on the PATH.
#
#   Freelat(G, matrices [, options])   one rational matrix for each of GeneratorsOfGroup(G)
#   Freelat(G [, options])             a finite group of rational matrices
#
# decides whether the lattice of integer row vectors, on which the matrices act from the right, is
# free over its associated order. `options` is a record of options of `freelat solve`, such as
# rec(order := "group-ring", output := "lattice.cert.gz", timeout := 60, basis := vectors).
#
# The result is a record with the keys of `freelat solve --json`. `generators` is a list of row
# vectors, and null is `fail`. Bad input raises an error.
#
#   Freelat(problem [, options])                 is the lattice free, or the ideal principal?
#   FreelatCompare(first, second [, options])    are two lattices isomorphic?
#   FreelatCancellation(problem [, options])     is every stably free module free?
#   FreelatClasses(problem [, options])          the locally free left ideals; see stably_free
#   FreelatClassGroup(problem [, options])       the locally free class group
#   FreelatLattices(problem [, options])         all lattices in the rational module
#
# Flags are options too: rec(count := true), up_to_automorphisms, locally_free, unconditional.
# A problem is the text of a problem file, a matrix or a list of matrices (on columns), or
#
#   FreelatProblem(A [, rec(ideal := elements, order := elements, modulo := elements)])
#
# where A is a finite group, its rational group ring, a polynomial for Q[x]/(f), or a rational
# algebra with a basis, such as a quaternion algebra. A alone stands for FreelatProblem(A).
# Elements in the answer lie in that group ring, polynomial ring or algebra. For FreelatCompare and
# FreelatLattices, a group of rational matrices stands for the row vectors that it acts on.
#
#   FreelatSplittingField(f)   its integers; elements are polynomials in the roots x1, x2, ...

# Reads a JSON object whose numbers are integers.
FreelatReadReport := function(text)
    local at, readString, readValue;
    at := 1;
    readString := function()
        local string;
        string := "";
        at := at + 1;
        while text[at] <> '"' do
            if text[at] = '\\' and text[at + 1] in "\"\\" then at := at + 1; fi;
            Add(string, text[at]);
            at := at + 1;
        od;
        at := at + 1;
        return string;
    end;
    readValue := function()
        local value, entries, n;
        while text[at] in ",: " do at := at + 1; od;
        if text[at] = '"' then return readString(); fi;
        entries := [];
        if not text[at] in "[{" then
            while not text[at] in ",]}" do
                Add(entries, text[at]);
                at := at + 1;
            od;
            if entries in ["true", "false"] then return entries = "true"; fi;
            return Int(entries);
        fi;
        at := at + 1;
        while not text[at] in "]}" do Add(entries, readValue()); od;
        at := at + 1;
        if text[at - 1] = ']' then return entries; fi;
        value := rec();
        for n in [1, 3 .. Length(entries) - 1] do value.(entries[n]) := entries[n + 1]; od;
        return value;
    end;
    if not StartsWith(text, "{") then return rec(); fi;
    return readValue();
end;;

# Asks a question of the texts of one or two problems.
FreelatRun := function(command, texts, options)
    local program, arguments, paths, key, name, text, stream, report;
    program := Filename(DirectoriesSystemPrograms(), "freelat");
    if program = fail then
        ErrorNoReturn("Freelat: the freelat command is not on the PATH");
    fi;
    paths := List(texts, text -> TmpName());
    Perform([1 .. Length(texts)], n -> FileString(paths[n], texts[n]));
    arguments := Concatenation([command], paths, ["--json"]);
    if not IsBound(options.output) then Add(arguments, "--no-certificate"); fi;
    for key in RecNames(options) do
        name := Concatenation("--", ReplacedString(key, "_", "-"));
        if options.(key) = true then
            Add(arguments, name);
        elif options.(key) <> false then
            Add(arguments, Concatenation(name, "=", String(options.(key))));
        fi;
    od;
    text := "";
    stream := OutputTextString(text, true);
    Process(DirectoryCurrent(), program, InputTextNone(), stream, arguments);
    CloseStream(stream);
    Perform(paths, RemoveFile);
    report := FreelatReadReport(text);
    if not IsBound(report.status) then
        ErrorNoReturn("Freelat: the command refused the options, or was interrupted");
    elif report.status in [1, 2] then
        ErrorNoReturn("Freelat: ", report.explanation);
    fi;
    return report;
end;;

# The element that a member of `values` stands for, or fail if it has a letter that `letters` lacks.
# That is a record of their `names` and `values`, and the unit `one`.
FreelatElement := function(value, letters)
    local sum, term, product, power;
    if IsInt(value) then return value * letters.one; fi;
    sum := 0 * letters.one;
    for term in value.terms do
        product := term[1] / value.denominator * letters.one;
        for power in term{[2 .. Length(term)]} do
            if not power[1] in letters.names then return fail; fi;
            product := product * letters.values[Position(letters.names, power[1])] ^ power[2];
        od;
        sum := sum + product;
    od;
    return sum;
end;;

# A rational vector or matrix, or fail if there are letters.
FreelatNumbers := function(value)
    if not IsList(value) then
        return FreelatElement(value, rec(names := [], values := [], one := 1));
    fi;
    value := List(value, FreelatNumbers);
    if fail in value then return fail; fi;
    return value;
end;;

# The text of a value that is a part of another.
FreelatText := function(value)
    if IsInt(value) then return String(value); fi;
    if IsRecord(value) then return value.text; fi;
    return Concatenation("[", JoinStringsWithSeparator(List(value, FreelatText), ", "), "]");
end;;

# What a text and its value stand for in a problem, or else the text. A product of powers is a
# record whose `product` lists the pairs of a base and an exponent.
FreelatRead := function(problem, value, text)
    local result;
    if IsList(value) then
        result := FreelatNumbers(value);
    elif value = fail or not IsBound(problem.one) then
        result := fail;
    elif IsRecord(value) and IsBound(value.product) then
        result := rec(product := List(value.product,
                                      pair -> [FreelatElement(pair[1], problem), pair[2]]));
    else
        result := FreelatElement(value, problem);
    fi;
    if result = fail then return text; fi;
    return result;
end;;

FreelatReadPart := {problem, value} -> FreelatRead(problem, value, FreelatText(value));;

FreelatCombination := function(coefficients, monomials)
    return JoinStringsWithSeparator(Concatenation(["0"], List(PositionsProperty(coefficients,
        c -> c <> 0), n -> Concatenation("(", String(coefficients[n]), ")*", monomials[n]))), " + ");
end;;

FreelatPermutations := function(group)
    local isomorphism;
    isomorphism := IsomorphismPermGroup(group);
    return List(GeneratorsOfGroup(group), g -> ImagesRepresentative(isomorphism, g));
end;;

# Each of the next three gives the lines of a problem, the names of its letters, their values, the
# unit, and a function that writes an element.
FreelatGroupRing := function(ring)
    local group, embedding, names, word;
    group := UnderlyingMagma(ring);
    embedding := Embedding(group, ring);
    names := List([1 .. Length(GeneratorsOfGroup(group))], n -> Concatenation("g", String(n)));
    word := function(element)
        local powers;
        powers := ExtRepOfObj(Factorization(group, element));
        return Concatenation("1", Concatenation(List([1, 3 .. Length(powers) - 1],
            n -> Concatenation("*", names[powers[n]], "^", String(powers[n + 1])))));
    end;
    return rec(text := Concatenation("group = ", String(FreelatPermutations(group)),
            "\ngenerators = [", JoinStringsWithSeparator(names, ", "), "]\n"),
        names := names, values := List(GeneratorsOfGroup(group), g -> g ^ embedding),
        one := One(ring),
        write := function(element)
            local terms;
            if element in group then return word(element); fi;
            terms := CoefficientsAndMagmaElements(element * One(ring));
            return FreelatCombination(terms{[2, 4 .. Length(terms)]},
                                      List(terms{[1, 3 .. Length(terms) - 1]}, word));
        end);
end;;

FreelatPolynomialRing := function(modulus)
    local write;
    write := function(element)
        local coefficients;
        coefficients := CoefficientsOfUnivariatePolynomial(element * One(modulus));
        return FreelatCombination(coefficients, List([1 .. Length(coefficients)],
                                                     n -> Concatenation("x^", String(n - 1))));
    end;
    return rec(text := Concatenation("ring = ", write(modulus), "\n"), names := ["x"],
        values := [IndeterminateOfUnivariateRationalFunction(modulus)], one := One(modulus),
        write := write);
end;;

FreelatAlgebra := function(algebra)
    local basis, names, table;
    basis := Basis(algebra);
    names := List([1 .. Length(basis)], n -> Concatenation("e", String(n)));
    table := List(basis, left -> List(basis, right -> Coefficients(basis, left * right)));
    return rec(text := Concatenation("table = ", String(table), "\n"), names := names,
        values := BasisVectors(basis), one := One(algebra),
        write := element -> FreelatCombination(Coefficients(basis, element * One(algebra)), names));
end;;

FreelatSplittingField := function(polynomial)
    local names;
    names := List([1 .. Degree(polynomial)], n -> Concatenation("x", String(n)));
    return rec(text := Concatenation("splitting = ",
                                     FreelatPolynomialRing(polynomial).write(polynomial), "\n"),
        names := names, values := List(names, name -> Indeterminate(Rationals, name : old)),
        one := One(polynomial));
end;;

# A record with the `text` of the problem and, unless its elements stay text, their letters.
FreelatProblem := function(given, rest...)
    local keys, terms, key, value;
    if IsRecord(given) then return given; fi;
    if IsString(given) then return rec(text := given); fi;
    if IsMatrix(given) and ForAll(given[1], IsRat) then given := [given]; fi;
    if IsList(given) then
        return rec(text := Concatenation("algebra = ", String(given), "\n"), names := [],
                   values := [], one := One(given[1]));
    fi;
    if IsGroup(given) and IsFinite(given) then given := GroupRing(Rationals, given); fi;
    if IsUnivariatePolynomial(given) then
        terms := FreelatPolynomialRing(given);
    elif not IsAlgebra(given) or LeftActingDomain(given) <> Rationals then
        ErrorNoReturn("Freelat: give a finite group, a polynomial or an algebra over Rationals");
    elif IsFreeMagmaRing(given) then
        terms := FreelatGroupRing(given);
    else
        terms := FreelatAlgebra(given);
    fi;
    for keys in rest do
        for key in RecNames(keys) do
            value := keys.(key);
            if not IsString(value) then
                value := Concatenation("[", JoinStringsWithSeparator(List(value, terms.write)), "]");
            fi;
            Append(terms.text, Concatenation(key, " = ", value, "\n"));
        od;
    od;
    return terms;
end;;

# A group of rational matrices as its lattice of rows; anything else as it is.
FreelatOnRows := function(given)
    if not IsMatrixGroup(given) or not IsRationalMatrixGroup(given) then return given; fi;
    return Concatenation("side = right\ngroup = Group(",
                         String(Concatenation(GeneratorsOfGroup(given),
                                              Filtered([One(given)], one -> IsTrivial(given)))), ")\n");
end;;

# Puts elements in place of the texts of a report, in the terms of the problems.
FreelatReadValues := function(report, problems)
    local values, ideal, has, key, n;
    values := report.values;
    ideal := generators -> List(generators, value -> FreelatReadPart(problems[1], value));
    has := key -> IsBound(values.(key)) and report.(key) <> fail;
    if has("generators") then
        report.generators := ListN(values.generators, report.generators,
                                   {value, text} -> FreelatRead(problems[1], value, text));
    fi;
    if has("map") and IsRecord(values.map) and IsBound(values.map.images) then
        report.images := List(values.map.images, pair -> ListN(problems, pair, FreelatReadPart));
    elif has("map") then
        report.map := FreelatRead(problems[1], values.map, report.map);
    fi;
    if has("witness") then report.witness := ideal(values.witness); fi;
    for key in Filtered(["witnesses", "ideals"], has) do
        report.(key) := List(values.(key), ideal);
    od;
    for key in Filtered(["classes", "lattices"], has) do
        for n in PositionsProperty(values.(key), IsList) do
            report.(key)[n].ideal := ideal(values.(key)[n]);
        od;
    od;
    Unbind(report.values);
end;;

FreelatAsk := function(command, problems, rest)
    local options, report;
    options := rec();
    if Length(rest) > 0 then options := rest[1]; fi;
    problems := List(problems, FreelatProblem);
    report := FreelatRun(command, List(problems, problem -> problem.text), options);
    if IsBound(report.values) then FreelatReadValues(report, problems); fi;
    return report;
end;;

Freelat := function(group, rest...)
    local options, matrices;
    options := rec();
    if Length(rest) > 0 and IsRecord(Last(rest)) then options := Remove(rest); fi;
    if not IsGroup(group) and Length(rest) = 0 then
        return FreelatAsk("solve", [group], [options]);
    elif not IsGroup(group) or Length(rest) > 1 or not IsFinite(group) then
        ErrorNoReturn("usage: Freelat(finite group [, matrices] [, options])");
    fi;
    matrices := GeneratorsOfGroup(group);
    if Length(rest) = 1 then matrices := rest[1]; fi;
    if not ForAll(matrices, m -> IsMatrix(m) and ForAll(Flat(m), IsRat)) then
        ErrorNoReturn("Freelat: give one rational matrix for each generator");
    fi;
    return FreelatAsk("solve", [Concatenation("side = right\ngroup = ",
        String(FreelatPermutations(group)), "\naction = ", String(matrices), "\n")], [options]);
end;;

FreelatCompare := {first, second, rest...} ->
    FreelatAsk("compare", List([first, second], FreelatOnRows), rest);;
FreelatCancellation := {problem, rest...} -> FreelatAsk("cancellation", [problem], rest);;
FreelatClasses := {problem, rest...} -> FreelatAsk("classes", [problem], rest);;
FreelatClassGroup := {problem, rest...} -> FreelatAsk("class-group", [problem], rest);;
FreelatLattices := {problem, rest...} -> FreelatAsk("lattices", [FreelatOnRows(problem)], rest);;
