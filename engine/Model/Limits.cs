namespace Timetabling.Model;

/// <summary>The largest problem that is accepted. Readers refuse more before they do the work.</summary>
internal static class Limits
{
    public const int Events = 60_000;
    public const int Periods = 1_000;

    /// <summary>Of a week of courses, with the times of its meeting patterns.</summary>
    public const int CourseTimes = 20_000;

    /// <summary>The ways through one course's sections are all listed, so their number is bounded.</summary>
    public const int WaysThroughACourse = 100_000;

    /// <summary>Ways are found one section at a time, each a call deeper. No real course has a tenth as many in one.</summary>
    public const int SectionsInAWay = 200;

    public const int RoomsOfAnEvent = 20;
    public const int Rooms = 5_000;
    public const int Teachers = 20_000;
    public const int Invigilators = 20_000;

    /// <summary>The general board holds an event's teachers as the bits of one word.</summary>
    public const int TeachersOfAnEvent = 64;

    public const int Students = 2_000_000;
    public const int Enrolments = 6_000_000;

    /// <summary>Clashes are found pair by pair, so the work grows with the square of each student's events.</summary>
    public const long EnrolmentPairs = 100_000_000;

    public const long FileBytes = 512L << 20;
    public const long UnpackedWorkbookBytes = 1L << 30;
    public const int TableRows = 8_000_000;

    /// <summary>Enough for a cell that lists 80,000 students.</summary>
    public const int CellCharacters = 1_000_000;

    /// <summary>Enough for a header that names every exam of a tick matrix.</summary>
    public const int RowCharacters = 2_000_000;

    public const int MinutesInADay = (int)TimeSpan.MinutesPerDay;
    public const int DaysInAWeek = 7;

    public const int Rules = 1_000_000;

    /// <summary>Of a rule, and of a period's or a room's penalty.</summary>
    public const int Weight = 1_000_000;

    /// <summary>Of the rules that are paid for each student, whose sums the search holds in 32 bits.</summary>
    public const int StudentWeight = 1_000;
}
