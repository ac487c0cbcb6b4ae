using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Retrieval;

/// <summary>How like a case a problem is.</summary>
/// <param name="Shallow">By its four features.</param>
/// <param name="Graph">By the best correspondence found between the two graphs.</param>
/// <param name="Partners">For each event, its vertex in the case's graph, or -1.</param>
internal sealed record Match(Case Case, double Shallow, double Graph, ImmutableArray<int> Partners)
{
    public double Similarity => Shallow * Graph;
}

/// <summary>
/// Cases, and the retrieval of Yang and Petrovic: a sift by shallow features, then a search for a graph mapping.
/// </summary>
internal sealed class CaseBase(IEnumerable<Case> retained)
{
    // The paper's: a case whose features are less like the problem's than this is sifted out.
    private const double Threshold = 0.6;

    // A problem unlike all the cases is still compared with the nearest few.
    private const int FewestCompared = 3;

    // Each comparison is a search, so their number is bounded however large the case base grows.
    private const int MostCompared = 12;

    // In edges looked at, which keeps the result the same on every machine. A lone comparison can afford more.
    private const long WorkForACase = 15_000_000;
    private const long WorkForALoneComparison = 10 * WorkForACase;

    /// <summary>The user's cases, then those that ship with the program.</summary>
    public ImmutableArray<Case> Cases { get; } = [.. retained, .. SeedCases.All];

    /// <summary>The graph similarity of two problems.</summary>
    public static double Compare(
        ProblemGraph query,
        ProblemGraph other,
        SimilarityMeasure measure,
        CancellationToken cancellation = default
    ) => GraphMapping.Find(query, other, measure, new Meter(WorkForALoneComparison, null, cancellation)).Similarity;

    /// <summary>A solved problem as a case.</summary>
    public static Case Retain(string name, Survey survey, Timetable timetable, CaseSettings settings) =>
        new(name, survey.Problem.EventNoun, ProblemGraph.FeaturesOf(survey), settings, new(() => ProblemGraph.Of(survey)))
        {
            Periods = [.. timetable.Placements.Select(at => at?.Period ?? -1)],
        };

    /// <summary>
    /// The cases that were compared with a problem, the most similar first; none if there is no case of its kind.
    /// </summary>
    /// <param name="wanted">How many of the best must be sure. A case that could not be among them is not compared.</param>
    /// <param name="time">When it is up, no further case is compared.</param>
    public ImmutableArray<Match> Retrieve(
        Survey survey,
        SimilarityMeasure measure = SimilarityMeasure.Sim3,
        int wanted = 1,
        TimeSpan? time = null,
        CancellationToken cancellation = default
    )
    {
        var matches = new List<Match>();
        var clock = new Meter(long.MaxValue, time, cancellation);
        var graph = new Lazy<ProblemGraph>(() => ProblemGraph.Of(survey));
        foreach (var (known, shallow) in Sift(survey).TakeWhile(_ => !clock.IsSpent))
        {
            // Similarity is at most the shallow figure, and the cases come in falling order of that.
            if (matches.Count(match => match.Similarity >= shallow) >= wanted)
            {
                break;
            }

            var halfTheTimeLeft = time * (1 - clock.Fraction) / 2;
            var meter = new Meter(WorkForACase, halfTheTimeLeft, cancellation);
            var mapping = GraphMapping.Find(graph.Value, known.Graph.Value, measure, meter);
            matches.Add(new Match(known, shallow, mapping.Similarity, mapping.Partners));
        }

        return [.. matches.OrderByDescending(match => match.Similarity)];
    }

    /// <summary>The cases worth comparing with a problem, by their features alone, the most alike first.</summary>
    private IEnumerable<(Case Case, double Shallow)> Sift(Survey survey)
    {
        static double[] Numbers(CaseFeatures features) =>
            [features.Events, features.Enrolments, features.Periods, features.Density];

        // Each feature's range takes in the query too, so that no distance passes 1.
        var query = Numbers(ProblemGraph.FeaturesOf(survey));
        var all = Cases.Select(known => Numbers(known.Features)).Append(query).ToList();
        double[] ranges = [.. query.Select((_, i) => all.Max(numbers => numbers[i]) - all.Min(numbers => numbers[i]))];
        double SquaredDistance(double number, int i) => ranges[i] == 0 ? 0 : Math.Pow((number - query[i]) / ranges[i], 2);
        double Shallow(Case known) => 1 - Math.Sqrt(Numbers(known.Features).Select(SquaredDistance).Average());

        return Cases
            .Where(known => known.Kind == survey.Problem.EventNoun)
            .Select(known => (known, Shallow: Shallow(known)))
            .OrderByDescending(sifted => sifted.Shallow)
            .Where((sifted, rank) => rank < FewestCompared || sifted.Shallow > Threshold)
            .Take(MostCompared);
    }
}
