namespace Timetabling.Model;

/// <summary>The largest problem that is accepted. Readers refuse more before they do the work.</summary>
public static class Limits
{
    public const int Events = 60_000;
    public const int Periods = 1_000;
    public const int Rooms = 5_000;
    public const int Students = 2_000_000;
    public const int Enrolments = 6_000_000;

    /// <summary>Clashes are found pair by pair, so the work grows with the square of each student's events.</summary>
    public const long EnrolmentPairs = 100_000_000;

    public const long FileBytes = 512L << 20;
}
