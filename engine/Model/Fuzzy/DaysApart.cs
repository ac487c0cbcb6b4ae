namespace Timetabling.Model.Fuzzy;

/// <summary>How many days one lecture of a course should come after the last: Monday to Wednesday is 2.</summary>
public sealed record DaysApart(int Least, int Most)
{
    private const int Tolerance = 2;

    /// <summary>Unless its owner says otherwise, a course should not have two lectures in a day.</summary>
    internal static DaysApart OnDifferentDays { get; } = new(Least: 1, Most: 7);

    /// <summary>One day out is half a violation, but two lectures on one day, unless allowed, are a full one.</summary>
    internal Degree Violation(int days) =>
        new Trapezoid(Math.Max(0, Least - Tolerance), Least, Most, Most + Tolerance).ViolationBy(Trapezoid.Exactly(days));
}
