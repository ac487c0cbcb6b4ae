using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;
using Timetabling.Model.Scoring.Exams;

namespace Timetabling.Model;

/// <summary>One of an exam's other codes, as the students who enrolled under it know the exam.</summary>
/// <param name="Code">One of <see cref="Exam.AlsoListedAs"/>.</param>
/// <param name="Title">Empty if it has none but the exam's.</param>
/// <param name="Students">Those of the exam's students who are shown this code.</param>
public sealed record Listing(string Code, string Title, ImmutableArray<int> Students);

public sealed record Exam : Event
{
    /// <summary>Its length; 0 if it fits any period.</summary>
    public int Minutes { get; init; }

    /// <summary>Other codes for this one sitting.</summary>
    public ImmutableArray<string> AlsoListedAs { get; init; } = [];

    /// <summary>Who enrolled under its other codes. A student in none is shown its id, and one in several the first.</summary>
    public ImmutableArray<Listing> Listings { get; init; } = [];

    /// <summary>How many rooms it may be split over.</summary>
    public int MaxRooms { get; init; } = 1;

    /// <summary>Whether no other exam may share its rooms.</summary>
    public bool OwnRoom { get; init; }

    /// <summary>Where the user asked for <see cref="OwnRoom"/>, such as "rules.csv, row 4".</summary>
    public string OwnRoomSource { get; init; } = "";

    internal override int MostRooms => MaxRooms;

    internal override bool NeedsRoomToItself => OwnRoom;

    /// <summary>Some of its students, grouped by the code that they enrolled in, with the exam as they know it.</summary>
    internal IEnumerable<(Exam Exam, ImmutableArray<int> Students)> AsEnrolled(ImmutableArray<int> students)
    {
        if (Listings.IsEmpty || students.IsEmpty)
        {
            return [(this, students)];
        }

        var listingOf = Listings
            .SelectMany(listing => listing.Students, (listing, student) => (student, listing))
            .DistinctBy(enrolment => enrolment.student)
            .ToDictionary();
        return students
            .GroupBy(student => listingOf.GetValueOrDefault(student))
            .Select(alike => (alike.Key is { } listing ? Under(listing) : this, alike.ToImmutableArray()));
    }

    private Exam Under(Listing listing) =>
        this with
        {
            Id = listing.Code,
            Title = listing.Title == "" ? Title : listing.Title,
            AlsoListedAs = [Id, .. AlsoListedAs.Remove(listing.Code)],
        };
}

/// <summary>How far an exam problem's periods stand for real time.</summary>
public enum Timing
{
    /// <summary>Periods may overlap, and days without one count as time off.</summary>
    Real,

    /// <summary>Periods have dates, but simply follow one another as listed, as ITC-2007 has it.</summary>
    AsListed,

    /// <summary>Periods follow one another and have numbers, not dates, as in the Toronto files.</summary>
    Numbered,
}

/// <summary>An exam session.</summary>
public sealed record ExamProblem : Problem
{
    public required ImmutableArray<Exam> Exams { get; init; }

    public Timing Timing { get; init; }

    public ExamWeights Weights { get; init; } = new();

    public override ImmutableArray<Event> Events => ImmutableArray<Event>.CastUp(Exams);

    internal override string EventNoun => "exam";

    internal override ProblemTypes Type => ProblemTypes.Exams;

    internal override bool RepeatsWeekly => false;

    internal override bool HasRealTimes => Timing != Timing.Numbered;

    internal override bool NeedsRooms => !Rooms.IsEmpty;

    internal override bool SharesRooms => true;

    internal override bool MustSeatEveryone => true;

    internal override bool AllowsJointSittings => true;

    internal override IEnumerable<CostKind> Costs => CostKinds.OfExams;

    public DateOnly DateOf(int period) => DateOnly.FromDayNumber(Periods[period].Day);

    public override Extent ExtentOf(int period) => Timing == Timing.Real ? base.ExtentOf(period) : new Extent(period, period + 1);

    internal override bool FitsAt(int e, int period) => Exams[e].Minutes <= Periods[period].Minutes;

    public override string DayName(int period) =>
        Timing == Timing.Numbered ? $"period {period}" : $"{DateOf(period):ddd yyyy-MM-dd}";

    public override string PeriodName(int period) => Timing == Timing.Numbered ? DayName(period) : base.PeriodName(period);

    /// <summary>
    /// The exams that <see cref="ExamWeights.FrontLoad"/> applies to: the largest, the first listed among equals.
    /// </summary>
    internal IEnumerable<int> LargeExams() =>
        Enumerable.Range(0, Exams.Length).OrderByDescending(e => Exams[e].Size).Take(Weights.LargeExams);

    internal bool IsLate(int period) => period >= Periods.Length - Weights.LatePeriods;

    internal override IEnumerable<Check> BuiltInChecks(Timetable timetable)
    {
        var session = new Session(this, timetable);
        return
        [
            ExamClash.Apply(session),
            Unseated.Apply(this, timetable),
            MissingFeature.Apply(this, timetable),
            OverfullRoom.Apply(this, timetable),
            OverlappingRoom.Apply(this, timetable),
            .. CostKinds.OfExams.Select(cost => cost.Check(session)),
        ];
    }
}
