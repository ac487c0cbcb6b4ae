namespace Timetabling.Model.Rules.Workloads;

/// <summary>Bounds on the sum of a daily measure, over each run of so many days within a week, or over the term.</summary>
internal readonly record struct WeekLimit(int Least, int Most, int Days)
{
    /// <summary>As <see cref="Days"/>, it stands for all the days of all the weeks.</summary>
    public const int TheTerm = 0;

    /// <summary>For a measure that is already an excess.</summary>
    public static WeekLimit None => new(Least: 0, Most: 0, Days: 1);

    public bool IsOnTheTerm => Days == TheTerm;

    public int Excess(int sum) => Math.Max(0, Math.Max(sum - Most, Least - sum));

    /// <summary>By how much a week's runs are outside the bounds, all told.</summary>
    /// <param name="measures">For each day from the first with teaching to the last.</param>
    public int Excess(ReadOnlySpan<int> measures)
    {
        var length = Math.Min(Days, measures.Length);
        var sum = 0;
        var excess = 0;
        for (var day = 0; day < measures.Length; day++)
        {
            sum += measures[day] - (day < length ? 0 : measures[day - length]);
            excess += day < length - 1 ? 0 : Excess(sum);
        }

        return excess;
    }
}
