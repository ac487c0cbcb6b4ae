using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;
using Timetabling.Solver.Retrieval;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

public class RetrievalTests
{
    // The worked example of Yang and Petrovic: the edges PR1-AI, PR1-Math, PR1-PA1, PA1-Math, PA1-AI and AI-Math.
    private static readonly ProblemGraph P = Example(2, 1, 1, 1, 9, 1);
    private static readonly ProblemGraph A = Example(4, 2, 3, 3, 5, 3);
    private static readonly ProblemGraph B = Example(2, 0, 9, 0, 9, 0);

    public static TheoryData<int> SomeSeeds => [.. Enumerable.Range(1, 72).Where(number => number % 6 == 0)];

    [Fact]
    public void SIM1_prefers_the_case_with_equal_weights_as_in_Table_1()
    {
        Assert.Equal(131 / 135.0, ByName(A, SimilarityMeasure.Sim1), 9);
        Assert.Equal(132 / 135.0, ByName(B, SimilarityMeasure.Sim1), 9);
    }

    [Fact]
    public void The_fuzzy_weights_are_those_of_Table_3()
    {
        double[] Weights(ProblemGraph graph) =>
            [
                .. new WeightedGraph(graph, SimilarityMeasure.Sim3, P)
                    .Edges.SelectMany((edges, a) => edges.Where(edge => a < edge.To))
                    .Select(edge => edge.Weight / 1000.0)
                    .Order(),
            ];

        var (low, medium, high) = WeightedGraph.Memberships(4, 20 / 6.0, 5);

        Assert.Equal([0, 0.8, 0.2], [low, Math.Round(medium, 9), Math.Round(high, 9)]);
        Assert.Equal([1, 1, 1, 1, 1, 2.5], Weights(P));
        Assert.Equal([1, 1, 1, 1, 1.9, 2.5], Weights(A));
        Assert.Equal([1, 2.5, 2.5], Weights(B));
    }

    [Fact]
    public void SIM3_prefers_the_case_with_the_same_structure_as_in_Table_4()
    {
        Assert.Equal(1.0, ByName(A, SimilarityMeasure.Sim3), 9);
        Assert.Equal(0.85, ByName(B, SimilarityMeasure.Sim3), 9);
    }

    [Fact]
    public void SIM2_counts_the_edges_that_correspond() =>
        Assert.Equal(6 / 7.0, Mapped(Example(5, 5, 5, 0, 0, 0), B, SimilarityMeasure.Sim2).Similarity, 9);

    [Theory]
    [MemberData(nameof(SomeSeeds))]
    public void A_shuffled_and_slightly_changed_copy_of_a_case_retrieves_that_case(int number)
    {
        var (original, random) = (SeedCases.Seeds[number - 1].Problem(), new Random(number));
        var exams = original
            .Exams.Select(
                (exam, e) => exam with { Id = $"new{e}", Students = exam.Students.RemoveAll(student => student % 50 == 0) }
            )
            .ToArray();
        random.Shuffle(exams);

        var match = new CaseBase([]).Retrieve(
            new Survey(original with { Exams = [.. exams.Skip(2)] }),
            cancellation: Given.Cancellation
        )[0];

        Assert.Equal($"seed-{number:00}", match.Case.Name);
        Assert.InRange(match.Graph, 0.9, 1);
    }

    [Fact]
    public void A_long_first_mapping_is_given_up_when_the_run_is_stopped()
    {
        var dense = ProblemGraph.Of(new Survey(Small.Exams(500, [.. Enumerable.Repeat("a", 500)])));

        var partners = FirstMapping.ByShape(dense, dense, 0, Meter.Until(new CancellationToken(canceled: true)));

        Assert.Contains(GraphMapping.Unmapped, partners);
    }

    [Fact]
    public void The_search_keeps_a_true_count_of_what_its_mapping_shares()
    {
        var (query, known) = (
            ProblemGraph.Of(new Survey(RandomProblems.Exams(3) with { Weights = new() })),
            ProblemGraph.Of(new Survey(RandomProblems.Exams(11) with { Weights = new() }))
        );
        var start = GraphMapping.Start(query, known, SimilarityMeasure.Sim2, Meter.Until(Given.Cancellation));
        var before = start.Similarity;

        var found = start.Improve(Meter.Until(Given.Cancellation));

        var partners = found.Partners;
        int Edges(ProblemGraph graph) => graph.Edges.Sum(edges => edges.Length) / 2;
        var vertices = Math.Min(query.Ids.Length, known.Ids.Length);
        var matched =
            query
                .Edges.SelectMany(
                    (edges, a) =>
                        edges.Where(edge =>
                            partners[a] >= 0 && known.Edges[partners[a]].Any(own => own.Event == partners[edge.Event])
                        )
                )
                .Count() / 2;
        Assert.Equal((double)(vertices + matched) / (vertices + Math.Min(Edges(query), Edges(known))), found.Similarity, 9);
        Assert.Equal(vertices, partners.Where(partner => partner >= 0).Distinct().Count());
        Assert.True(found.Similarity > before);
    }

    [Fact]
    public void The_72_seeding_problems_are_still_generated_as_they_were_measured()
    {
        Assert.Equal(72, SeedCases.Seeds.Length);
        Assert.All(SeedCases.Seeds.Where(seed => seed.Number % 6 == 0), seed =>
            Assert.Equal(seed.Density, new Survey(seed.Problem()).Clashes.Density, 0.00005)
        );
        Assert.All(SeedCases.Seeds, seed =>
            Assert.Contains(seed.Heuristic, OrderingRecipe.Heuristics.Select(heuristic => heuristic.FullName))
        );
    }

    [Fact]
    public void The_forty_heuristics_all_complete_a_timetable_and_each_switch_changes_it()
    {
        var timetabler = new Timetabler(SeedCases.Seeds[7].Problem());

        var built = OrderingRecipe.Heuristics.ToDictionary(
            own => own.FullName,
            own => timetabler.Construct(OrderingRecipe.Parse(own.FullName), 1, Given.Cancellation)
        );

        Assert.Equal(40, built.Values.Count(own => own.Score.Feasible));
        Assert.Equal(3, ((string[])["le", "le+clique", "le+random"]).Select(name => built[name].Timetable).Distinct().Count());
    }

    [Fact]
    public void Without_backtracking_nothing_is_rescheduled()
    {
        var ring = new Timetabler(Small.Exams(2, "ab", "bc", "cd", "de", "ea"));
        int Reschedules(string name) => ring.Construct(OrderingRecipe.Parse(name), 1, Given.Cancellation).Reschedules;

        Assert.Equal((true, 0), (Reschedules("le") > 0, Reschedules("le-backtracking")));
    }

    private static double ByName(ProblemGraph known, SimilarityMeasure measure) => Mapped(P, known, measure).Similarity;

    private static GraphMapping Mapped(ProblemGraph query, ProblemGraph known, SimilarityMeasure measure) =>
        new(new WeightedGraph(query, measure, query), new WeightedGraph(known, measure, query), [0, 1, 2, 3]);

    private static ProblemGraph Example(params int[] weights)
    {
        (int, int)[] ends = [(0, 1), (0, 2), (0, 3), (3, 2), (3, 1), (1, 2)];
        var edges = ends.Zip(weights)
            .Where(edge => edge.Second > 0)
            .SelectMany(edge =>
                new[]
                {
                    (edge.First.Item1, new Edge(edge.First.Item2, edge.Second)),
                    (edge.First.Item2, new Edge(edge.First.Item1, edge.Second)),
                }
            )
            .ToLookup(edge => edge.Item1, edge => edge.Item2);
        return new ProblemGraph(
            ["PR1", "AI", "Math", "PA1"],
            [30, 30, 30, 30],
            [.. Enumerable.Range(0, 4).Select(vertex => edges[vertex].ToImmutableArray())]
        );
    }
}
