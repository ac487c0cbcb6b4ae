namespace Timetabling.Model.Diagnosis;

/// <summary>Some periods, and the events that can start in no others.</summary>
/// <param name="InSuccession">How many of the periods one person, or one room, could be used in.</param>
/// <remarks>
/// A time with several days is counted by its first meeting alone. Two whose first meetings overlap cannot both be used, so no
/// count is too low.
/// </remarks>
internal sealed record Window(ImmutableArray<int> Periods, List<int> Events, int InSuccession)
{
    // Comparing windows takes time in their square, so only those of the most events are examined. There can be
    // a narrow one for each period of a grid.
    private const int MostWide = 30;
    private const int MostNarrow = Limits.Periods;

    /// <summary>
    /// The windows worth examining, narrowest first: each period that an event is tied to, and the common domains.
    /// </summary>
    public static List<Window> Of(Survey survey, CancellationToken stop)
    {
        var problem = survey.Problem;
        var alike = Alike.Among(Enumerable.Range(0, problem.Events.Length), survey.Openings.Periods);
        alike.RemoveAll(group => group.Choices.IsEmpty);

        var narrow = new List<Alike>();
        var wide = new List<Alike>();
        foreach (var group in alike)
        {
            stop.ThrowIfCancellationRequested();
            (problem.InSuccession(group.Choices).Count == 1 ? narrow : wide).Add(group);
        }

        if (narrow.Count > MostNarrow)
        {
            narrow = [.. narrow.OrderByDescending(group => group.Events.Count).Take(MostNarrow)];
        }

        var all = Enumerable.Range(0, problem.Periods.Length).ToArray();
        var extents = Array.ConvertAll(all, problem.ExtentOf);
        var spans = narrow
            .Select(group => group.Choices.ToArray())
            .Concat(narrow.Select(group => Array.FindAll(all, period => extents[period].Overlaps(extents[group.Choices[0]]))))
            .Concat(wide.OrderByDescending(group => group.Events.Count).Take(MostWide).Select(group => group.Choices.ToArray()))
            .Append(all);

        var windows = new List<Window>();
        foreach (var span in spans.Distinct(new SameNumbers()).OrderBy(span => span.Length))
        {
            stop.ThrowIfCancellationRequested();
            var periods = ImmutableArray.Create(span);
            windows.Add(new Window(periods, Alike.ConfinedTo(periods, alike), problem.InSuccession(span).Count));
        }

        return windows;
    }

    public bool IsWhole(Problem problem) => Periods.Length == problem.Periods.Length;

    public string Name(Problem problem) => Phrases.List(Periods.Select(problem.PeriodName), most: 4);
}
