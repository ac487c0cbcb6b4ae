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

    internal int First => (int)ulong.TrailingZeroCount(Bits) + 1;

    public static Weeks Of(IEnumerable<int> numbers) => new(numbers.Aggregate(0UL, (bits, week) => bits | (1UL << (week - 1))));

    /// <summary>
    /// One week for each different mix of some events that a term holds. For events in weeks 1-6 and 4-9, that is weeks 1, 4 and
    /// 7. What holds in these weeks holds in all.
    /// </summary>
    internal static List<int> Representatives(IEnumerable<Weeks> events)
    {
        var kinds = new List<ulong>();
        var unrepresented = 0UL;
        foreach (var weeks in events)
        {
            kinds.Add(weeks.Bits);
            unrepresented |= weeks.Bits;
        }

        var representatives = new List<int>();
        for (var week = 1; week <= Last; week++)
        {
            var bit = 1UL << (week - 1);
            if ((unrepresented & bit) == 0)
            {
                continue;
            }

            // Another week has the same mix if each event is held in both weeks or in neither.
            var sameMix = ulong.MaxValue;
            foreach (var kind in kinds)
            {
                sameMix &= (kind & bit) != 0 ? kind : ~kind;
            }

            representatives.Add(week);
            unrepresented &= ~sameMix;
        }

        return representatives;
    }

    public bool Contains(int week) => ((Bits >> (week - 1)) & 1) != 0;

    public bool Meets(Weeks other) => (Bits & other.Bits) != 0;

    internal bool AreAmong(Weeks others) => (Bits & ~others.Bits) == 0;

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
