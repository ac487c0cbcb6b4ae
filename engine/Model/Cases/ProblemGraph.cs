using Timetabling.Model.Diagnosis;

namespace Timetabling.Model.Cases;

/// <summary>A problem as a graph: events weighted by their students, and clashes by the students shared.</summary>
/// <param name="Edges">For each vertex, all its edges.</param>
internal sealed record ProblemGraph(
    ImmutableArray<string> Ids,
    ImmutableArray<int> Sizes,
    ImmutableArray<ImmutableArray<Edge>> Edges
)
{
    /// <summary>A clash over a teacher alone weighs as one over a single student.</summary>
    public static ProblemGraph Of(Survey survey) =>
        new(
            [.. survey.Problem.Events.Select(e => e.Id)],
            [.. survey.Problem.Events.Select(e => e.Size)],
            [
                .. survey.Problem.Events.Select(
                    (_, e) =>
                        survey.Clashes[e].Select(edge => edge with { Students = Math.Max(1, edge.Students) }).ToImmutableArray()
                ),
            ]
        );

    public static CaseFeatures FeaturesOf(Survey survey) =>
        new(
            survey.Problem.Events.Length,
            survey.Problem.Events.Sum(e => (long)e.Size),
            survey.Problem.Periods.Length,
            survey.Clashes.Density
        );
}
