namespace Timetabling.Model.Generation;

/// <summary>What a generated class is held in.</summary>
/// <param name="Seats">In a university with the usual number of students for its classes.</param>
internal sealed record RoomType(string Name, int Seats, params ImmutableArray<string> Features);

/// <summary>A class of a <see cref="CourseOutline"/>.</summary>
/// <param name="Room">Null if it is online.</param>
/// <param name="Places">How many it takes, in a university with the usual number of students for its classes.</param>
internal sealed record ClassOutline(string Name, string Kind, RoomType? Room, int Places, params ImmutableArray<string> Patterns)
{
    public string OneOf { get; init; } = "";

    public string Configuration { get; init; } = "";

    /// <summary>Its place among the course's classes.</summary>
    public int? Parent { get; init; }
}

/// <summary>One of the ways in which a generated course is taught. Parents come before their children.</summary>
internal sealed record CourseOutline(params ImmutableArray<ClassOutline> Classes)
{
    // A change to any of these numbers changes the university that a seed gives.
    private static readonly RoomType Hall = new("Hall", 200);
    private static readonly RoomType Theatre = new("Theatre", 100);
    private static readonly RoomType Classroom = new("Room", 60);
    private static readonly RoomType Laboratory = new("Lab", 25, "lab");

    /// <summary>One class, with no sections.</summary>
    public static CourseOutline Seminar { get; } = new(new ClassOutline("sem", "seminar", Classroom, 50, "2x75", "1x170"));

    /// <summary>A programme has each of these twice: 50 classes, with 1,460 places on its ten courses.</summary>
    public static ImmutableArray<CourseOutline> All { get; } =
    [
        new([
            .. Enumerable.Range(1, 2).Select(n => Lecture($"lec{n}", Theatre, 100) with { OneOf = "lecture" }),
            .. Enumerable.Range(1, 8).Select(n => Lab(n) with { Parent = (n - 1) / 4 }),
        ]),
        new([
            Lecture("lec", Hall, 200),
            .. Enumerable
                .Range(1, 6)
                .Select(n => new ClassOutline($"tut{n}", "tutorial", Classroom, 35, "1x50") { OneOf = "tutorial", Parent = 0 }),
        ]),
        new([.. Enumerable.Range(1, 3).Select(n => Lecture($"lec{n}", Classroom, 60) with { OneOf = "lecture" })]),
        new([
            Lecture("lec", Classroom, 50) with { Configuration = "campus" },
            .. Enumerable.Range(1, 2).Select(n => Lab(n) with { Configuration = "campus", Parent = 0 }),
            Lecture("online", room: null, 50) with { Configuration = "online" },
        ]),
        Seminar,
    ];

    private static ClassOutline Lecture(string name, RoomType? room, int places) =>
        new(name, "lecture", room, places, "3x50", "2x75");

    private static ClassOutline Lab(int number) => new($"lab{number}", "lab", Laboratory, 25, "1x110") { OneOf = "lab" };
}
