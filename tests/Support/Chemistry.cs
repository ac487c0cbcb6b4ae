using Timetabling.Model;

namespace Timetabling.Tests.Support;

/// <summary>
/// A week with patterns and sections that can be checked by eye. Ann, Bob and the four of group G take CHEM: its lecture, and
/// one of two labs of three places. Ann also has WEB, which needs no room, and Bob has SHOW, which needs two.
/// </summary>
internal static class Chemistry
{
    public const int Lecture = 0;
    public const int LabA = 1;
    public const int LabB = 2;
    public const int Web = 3;
    public const int Show = 4;

    private const int MonWedFri = 0b10101;
    private const int TueThu = 0b101;

    public static CourseProblem Week { get; } =
        new()
        {
            Students = ["ann", "bob", "G"],
            GroupSizes = [1, 1, 4],
            Periods =
            [
                new Period(4, new TimeOnly(14, 0), 60),
                new Period(0, new TimeOnly(9, 0), 50) { Pattern = "3x50", DayPattern = MonWedFri },
                new Period(0, new TimeOnly(10, 0), 50) { Pattern = "3x50", DayPattern = MonWedFri },
                new Period(1, new TimeOnly(9, 30), 75) { Pattern = "2x75", DayPattern = TueThu, Weeks = Weeks.Of([1, 2, 4]) },
                new Period(2, new TimeOnly(13, 0), 110) { Pattern = "lab" },
                new Period(3, new TimeOnly(10, 0), 110) { Pattern = "lab" },
            ],
            Rooms = [new Room("Hall", 10), new Room("Lab", 4)],
            Courses = [new Course("CHEM") { Students = [0, 1, 2] }],
            Teachers = [new Teacher("Curie")],
            CourseEvents =
            [
                new CourseEvent
                {
                    Id = "CHEM-L",
                    Course = 0,
                    Students = [0, 1, 2],
                    Seats = 6,
                    Times = [new(1), new(2, Penalty: 3)],
                    Teachers = [0],
                    TeachersNeeded = 1,
                    AlsoListedAs = ["BIO-L"],
                },
                Lab("CHEM-A"),
                Lab("CHEM-B") with { Parent = Lecture, ListedRooms = [new(0, Penalty: 2), new(1)] },
                new CourseEvent { Id = "WEB", Students = [0], Seats = 1, Times = [new(3)], RoomsNeeded = 0 },
                new CourseEvent { Id = "SHOW", Students = [1], Seats = 12, RoomsNeeded = 2 },
            ],
            Weights = new CourseWeights { StudentClash = 5 },
            TermWeeks = 4,
        };

    /// <summary>Everything placed, and nobody in a lab yet. CHEM-B, on Thursday at 10:00, overlaps WEB.</summary>
    public static Timetable Placed { get; } =
        new([
            new Placement(1, [new Seating(0, 6)]) { Teachers = [0] },
            new Placement(4, [new Seating(1, 3)]),
            new Placement(5, [new Seating(1, 3)]),
            new Placement(3),
            new Placement(0, [new Seating(0, 10), new Seating(1, 2)]),
        ]);

    /// <summary>Complete, with no clash: Ann and half of G in CHEM-A, and the rest in CHEM-B.</summary>
    public static Timetable Sectioned { get; } =
        Placed with { Sectioning = [new(0, 1, [LabA]), new(1, 1, [LabB]), new(2, 2, [LabA]), new(2, 2, [LabB])] };

    /// <summary>Ann is in the lab that overlaps WEB, and Bob and one of G have none.</summary>
    public static Timetable Faulty { get; } = Placed with { Sectioning = [new(0, 1, [LabB]), new(2, 3, [LabA])] };

    private static CourseEvent Lab(string id) =>
        new()
        {
            Id = id,
            Course = 0,
            Kind = "lab",
            Students = [],
            OneOf = "lab",
            Limit = 3,
            Times = [new(4), new(5)],
        };
}
