namespace Timetabling.Model.Fuzzy;

/// <summary>How much a teacher should teach in their busiest week, in minutes.</summary>
/// <param name="Ideal">Without one, anything between the limits is as good.</param>
public sealed record WeeklyHours(int Least, int? Ideal, int Most)
{
    /// <summary>
    /// A triangle alone would price twenty hours too many like one, and a solver would heap all the excess on one teacher.
    /// So each hour beyond a limit adds a full violation more.
    /// </summary>
    internal Degree Violation(long minutes)
    {
        var wanted = new Trapezoid(Least, Ideal ?? Least, Ideal ?? Most, Most);
        var beyond = Math.Max(0, Math.Max(Least - minutes, minutes - Most));
        return new Degree(wanted.ViolationBy(Trapezoid.Exactly(minutes)).Thousandths + Degree.Of(beyond, 60).Thousandths);
    }
}
