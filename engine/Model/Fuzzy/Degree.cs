namespace Timetabling.Model.Fuzzy;

/// <summary>How far a fuzzy rule is violated, in thousandths, so that costs stay whole numbers.</summary>
internal readonly record struct Degree(long Thousandths)
{
    private const int One = 1000;

    public static Degree Full => new(One);

    public static Degree Of(long part, long whole) => new(((One * part) + (whole / 2)) / whole);

    /// <summary>Of idle minutes between events, against a triangle that peaks at none and ends at a limit.</summary>
    public static Degree OfIdling(long minutes, int limit) =>
        Trapezoid.Triangle(0, 0, limit).ViolationBy(Trapezoid.Exactly(minutes));

    /// <summary>The cost at a weight, to the nearest whole number.</summary>
    public long Times(long weight) => ((weight * Thousandths) + (One / 2)) / One;
}
