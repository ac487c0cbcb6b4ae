namespace Timetabling.Model;

/// <summary>The weeks of a term in which an event is held: bit 0 is week 1.</summary>
public readonly record struct Weeks(ulong Bits)
{
    internal const int Last = 63;

    public static Weeks Every => new(ulong.MaxValue);

    /// <summary>In ascending order. For <see cref="Every"/>, all that can be named.</summary>
    public IEnumerable<int> Numbers => Enumerable.Range(1, Last).Where(Contains);

    /// <summary>
    /// Whether they say nothing of when the term ends. Every week, "odd" and "even" run on to the last that can be named.
    /// </summary>
    internal bool IsOpenEnded => Contains(Last) || Contains(Last - 1);

    public static Weeks Of(IEnumerable<int> numbers) => new(numbers.Aggregate(0UL, (bits, week) => bits | (1UL << (week - 1))));

    /// <summary>One week for each different mix of some events that a term holds.</summary>
    internal static List<int> Telling(IEnumerable<Weeks> events)
    {
        var kinds = events.Distinct().ToList();
        return
        [
            .. Every
                .Numbers.Where(week => kinds.Exists(own => own.Contains(week)))
                .DistinctBy(week => string.Concat(kinds.Select(own => own.Contains(week) ? '1' : '0'))),
        ];
    }

    public bool Contains(int week) => ((Bits >> (week - 1)) & 1) != 0;

    public bool Meets(Weeks other) => (Bits & other.Bits) != 0;

    /// <summary>"1-7; 9", or nothing for every week.</summary>
    public override string ToString() =>
        this == Every
            ? ""
            : string.Join(
                "; ",
                Numbers
                    .Index()
                    .GroupBy(week => week.Item - week.Index, week => week.Item)
                    .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
            );
}
