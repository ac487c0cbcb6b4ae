namespace Timetabling.Model.Fuzzy;

/// <summary>The walk between two buildings, either way. Its minutes are a triangle about the usual time.</summary>
public sealed record Journey(string From, string To, int Fastest, int Usual)
{
    /// <summary>How far it cannot be made in the minutes between two events.</summary>
    /// <param name="late">How many minutes late counts as a full violation.</param>
    internal Degree Violation(long between, int late) =>
        new Trapezoid(0, 0, between, between + late).ViolationBy(Trapezoid.Triangle(Fastest, Usual, (2L * Usual) - Fastest));
}
