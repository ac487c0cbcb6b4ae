using Timetabling.Model;
using Timetabling.Solver.Fuzzy;

namespace Timetabling.Solver.Ordering;

/// <summary>A sign of how hard an event is to place.</summary>
internal enum Measure
{
    /// <summary>How many events share a student with it.</summary>
    Degree,

    /// <summary>How many students it has.</summary>
    Enrolment,

    /// <summary>How many periods are still open to it. Unlike the others, less is harder.</summary>
    Saturation,

    /// <summary>How many placed events share a student with it.</summary>
    ColouredDegree,

    /// <summary>Its degree, each neighbour counted once for each shared student.</summary>
    WeightedDegree,
}

/// <summary>How to rank events by difficulty: by one measure, or by a fuzzy model over several.</summary>
internal sealed record OrderingRecipe
{
    private const string Clique = "+clique";
    private const string Random = "+random";
    private const string NoBacktracking = "-backtracking";

    // "Medium" peaks half way, until tuning finds a better place.
    private const double UntunedCentre = 0.5;

    private OrderingRecipe(string name, ImmutableArray<Measure> measures, ImmutableArray<LinguisticTerm> rules = default)
    {
        Name = name;
        Measures = measures;
        Rules = rules;
        Centres = rules.IsDefault ? [] : [.. Enumerable.Repeat(UntunedCentre, measures.Length + 1)];
    }

    /// <summary>
    /// Every recipe, untuned. The names are the literature's: largest degree, largest enrolment, saturation degree, largest
    /// coloured degree and largest weighted degree.
    /// </summary>
    public static ImmutableArray<OrderingRecipe> All { get; } =
    [
        new("ld", [Measure.Degree]),
        new("le", [Measure.Enrolment]),
        new("sd", [Measure.Saturation]),
        new("lcd", [Measure.ColouredDegree]),
        new("lwd", [Measure.WeightedDegree]),
        new("fuzzy-ld-le", [Measure.Degree, Measure.Enrolment], FuzzyRules.DegreeAndEnrolment),
        new("fuzzy-sd-le", [Measure.Saturation, Measure.Enrolment], FuzzyRules.SaturationAndAnother),
        new("fuzzy-sd-ld", [Measure.Saturation, Measure.Degree], FuzzyRules.SaturationAndAnother),
        new("fuzzy-ld-le-sd", [Measure.Degree, Measure.Enrolment, Measure.Saturation], FuzzyRules.DegreeEnrolmentAndSaturation),
    ];

    /// <summary>
    /// Yang and Petrovic's forty: each single ordering, with or without a clique first, backtracking and randomness.
    /// </summary>
    public static ImmutableArray<OrderingRecipe> Heuristics =>
        [
            .. from recipe in All
            where !recipe.IsFuzzy
            from backtracks in (bool[])[true, false]
            from isRandom in (bool[])[false, true]
            from startsWithClique in (bool[])[false, true]
            select recipe with
            {
                StartsWithClique = startsWithClique,
                IsRandom = isRandom,
                Backtracks = backtracks,
            },
        ];

    /// <summary>The ordering alone.</summary>
    public string Name { get; }

    /// <summary>Whether a large set of events that all clash is placed first.</summary>
    public bool StartsWithClique { get; init; }

    /// <summary>Whether the next event is drawn from among the hardest few, rather than being the hardest.</summary>
    public bool IsRandom { get; init; }

    /// <summary>Whether an event with no period is rescheduled. If not, it is left to repair.</summary>
    public bool Backtracks { get; init; } = true;

    /// <summary>The ordering and its switches, as <see cref="Parse"/> reads them.</summary>
    public string FullName =>
        Name + (StartsWithClique ? Clique : "") + (IsRandom ? Random : "") + (Backtracks ? "" : NoBacktracking);

    /// <summary>A fuzzy model's centre points: one for each input, in the order of its name, then the output's.</summary>
    public ImmutableArray<double> Centres { get; private init; }

    public bool IsFuzzy => !Rules.IsDefault;

    internal ImmutableArray<Measure> Measures { get; }

    internal ImmutableArray<LinguisticTerm> Rules { get; }

    /// <summary>An ordering's name, perhaps followed by "+clique", "+random" and "-backtracking".</summary>
    public static OrderingRecipe Parse(string text)
    {
        var name = text.Replace(Clique, "").Replace(Random, "").Replace(NoBacktracking, "");
        var recipe = All.FirstOrDefault(known => known.Name == name)
            ?? throw new InputException(
                $"{Phrases.Quote(text)} is not an ordering. Choose from {Phrases.List(All.Select(known => known.Name))}."
            );
        return recipe with
        {
            StartsWithClique = text.Contains(Clique),
            IsRandom = text.Contains(Random),
            Backtracks = !text.Contains(NoBacktracking),
        };
    }

    /// <summary>The model that did best in the paper on weekly courses, or in that on exams.</summary>
    public static OrderingRecipe DefaultFor(Problem problem) => Parse(problem.RepeatsWeekly ? "fuzzy-ld-le-sd" : "fuzzy-sd-le");

    public OrderingRecipe WithCentres(ImmutableArray<double> centres)
    {
        if (centres.Length != Centres.Length || !centres.All(centre => centre is >= 0 and <= 1))
        {
            throw new InputException(
                IsFuzzy
                    ? $"{Name} takes {Centres.Length} centre points, each from 0 to 1: one for each input, then the output's."
                    : $"{Name} is not a fuzzy model, so it has no centre points. Choose one whose name starts with fuzzy."
            );
        }

        return this with { Centres = centres };
    }

    public override string ToString() => IsFuzzy ? $"{FullName} (cp {string.Join(',', Centres)})" : FullName;
}
