namespace Timetabling.Model.Diagnosis;

/// <summary>Some periods, and the events that can start in no others.</summary>
internal sealed record Window(ImmutableArray<int> Periods, List<int> Events)
{
    // Comparing windows takes time in their square, so of the wide ones only those of the most events are examined.
    private const int MostWide = 30;

    /// <summary>
    /// The windows worth examining, narrowest first: each period that an event is tied to, and the common domains.
    /// </summary>
    public static IEnumerable<Window> Of(Survey survey)
    {
        var problem = survey.Problem;
        var alike = Enumerable
            .Range(0, problem.Events.Length)
            .GroupBy(e => survey.Openings.Periods[e])
            .Where(group => !group.Key.IsEmpty)
            .ToList();
        var narrow = alike.Where(group => problem.InSuccession(group.Key).Count == 1).ToList();
        IEnumerable<ImmutableArray<int>> spans =
        [
            .. narrow.Select(group => group.Key),
            .. narrow.Select(group =>
                Enumerable.Range(0, problem.Periods.Length).Where(p => problem.Overlap(p, group.Key[0])).ToImmutableArray()
            ),
            .. alike.Except(narrow).OrderByDescending(group => group.Count()).Take(MostWide).Select(group => group.Key),
            [.. Enumerable.Range(0, problem.Periods.Length)],
        ];
        return from periods in spans.DistinctBy(periods => string.Join(',', periods)).OrderBy(periods => periods.Length)
               let inside = periods.ToHashSet()
               select new Window(periods, [.. alike.Where(own => own.Key.All(inside.Contains)).SelectMany(own => own).Order()]);
    }

    public bool IsWhole(Problem problem) => Periods.Length == problem.Periods.Length;

    public string Name(Problem problem) => Phrases.List(Periods.Select(problem.PeriodName), most: 4);
}
