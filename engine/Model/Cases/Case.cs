namespace Timetabling.Model.Cases;

/// <summary>The shallow properties by which cases are first sifted.</summary>
/// <param name="Density">The share of all pairs of events that clash.</param>
internal sealed record CaseFeatures(int Events, long Enrolments, int Periods, double Density);

/// <summary>What worked for a problem, by the names that the command line uses.</summary>
/// <param name="Heuristic">An ordering, with any of "+clique", "+random" and "-backtracking" after it.</param>
internal sealed record CaseSettings(string Heuristic, string Method)
{
    /// <summary>The first and last temperatures of its annealing, if they are known.</summary>
    public (double Hot, double Cold)? Temperatures { get; init; }
}

/// <summary>A problem met before, and how it was solved. It holds no student's id.</summary>
/// <param name="Kind">The <see cref="Problem.EventNoun"/> of its problem. A case is reused only for the same kind.</param>
internal sealed record Case(string Name, string Kind, CaseFeatures Features, CaseSettings Settings, Lazy<ProblemGraph> Graph)
{
    /// <summary>For each vertex of the graph, its period in the timetable, or -1; empty if no timetable was kept.</summary>
    public ImmutableArray<int> Periods { get; init; } = [];
}
