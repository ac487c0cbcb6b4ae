namespace Timetabling.Model.Fuzzy;

/// <summary>A fuzzy number: impossible up to A, fully possible from B to C, and impossible again from D.</summary>
internal readonly record struct Trapezoid(long A, long B, long C, long D)
{
    public static Trapezoid Exactly(long value) => new(value, value, value, value);

    public static Trapezoid Triangle(long least, long likeliest, long most) => new(least, likeliest, likeliest, most);

    /// <summary>
    /// How far this and another cannot agree: 1 minus the height at which the two shapes cross, which is their possibility
    /// measure. It is 0 if their tops overlap, and 1 if not even their bases do.
    /// </summary>
    public Degree ViolationBy(Trapezoid other)
    {
        var (left, right) = C < other.B ? (this, other) : (other, this);
        return left.C >= right.B ? default
            : left.D <= right.A ? Degree.Full
            : Degree.Of(right.B - left.C, (left.D - left.C) + (right.B - right.A));
    }
}
