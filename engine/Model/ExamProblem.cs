using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;
using Timetabling.Model.Scoring.Exams;

namespace Timetabling.Model;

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

    internal ImmutableArray<Invigilator> Invigilators { get; init; } = [];

    /// <summary>For each student; or empty, if nothing is known of any.</summary>
    internal ImmutableArray<Contact> Contacts { get; init; } = [];

    /// <summary>
    /// Whether it is a real session, whose results come with seats and measures. A benchmark's do only when asked.
    /// </summary>
    internal bool HasAnOffice => Timing == Timing.Real || !Invigilators.IsEmpty;

    internal override bool ForbidsStudentClashes => Weights.StudentClash is null;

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

    internal override int SeatsNeeded(int e) => Exams[e].SizeOf(Party.Main);

    /// <summary>
    /// An exam follows straight on from another if it starts in the next period of the day, however late that is.
    /// </summary>
    internal override EventTime TimeOf(int e, int period)
    {
        var hours = HoursOf(period);
        var next = period + 1;
        while (next < Periods.Length && Overlap(period, next))
        {
            next++;
        }

        var isLast = next == Periods.Length || Periods[next].Day != Periods[period].Day;
        return base.TimeOf(e, period) with
        {
            Minutes = Periods[period].Minutes,
            Changeover = isLast ? 0 : (int)(HoursOf(next).From - hours.To),
        };
    }

    /// <summary>A period by the clock, whatever the <see cref="Timing"/>.</summary>
    internal Extent HoursOf(int period) => base.ExtentOf(period);

    internal Contact ContactOf(int student) => Contacts.IsEmpty ? new Contact("", "") : Contacts[student];

    internal Entry EntryOf(int e, int period, int student) => new(e, period, Exams[e].ArrangementOf(student)?.Extra ?? default);

    /// <summary>How long someone writes for. An exam with no length of its own takes its period's.</summary>
    internal long MinutesOf(Entry entry) =>
        entry.Extra.AddedTo(Exams[entry.Event].Minutes == 0 ? Periods[entry.Period].Minutes : Exams[entry.Event].Minutes);

    internal bool HasCandidatesApart => NeedsRooms && Exams.Any(exam => !exam.Parties.IsEmpty);

    /// <summary>The different extra times in a party, with none among them.</summary>
    internal IEnumerable<ExtraTime> ExtraTimesOf(int e, int party) =>
        Exams[e].Arrangements.Where(own => Exams[e].PartyOf(own.Student) == party)
            .Select(own => own.Extra)
            .Append(default)
            .Distinct();

    /// <summary>
    /// The later periods that start before a party's rooms are ready again, because of extra time or the turnaround. Any of the
    /// party may be in any of its rooms, so the longest time counts in all.
    /// </summary>
    internal IEnumerable<int> PeriodsRunInto(int e, int party, int period)
    {
        if (Timing != Timing.Real || (Weights.Turnaround == 0 && Exams[e].Arrangements.IsEmpty))
        {
            return [];
        }

        var hours = HoursOf(period);
        var ready = hours.From + ExtraTimesOf(e, party).Max(extra => MinutesOf(new Entry(e, period, extra))) + Weights.Turnaround;
        return Enumerable
            .Range(period + 1, Periods.Length - period - 1)
            .TakeWhile(later => HoursOf(later).From < ready)
            .Where(later => hours.EndsBefore(HoursOf(later)));
    }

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
            .. WrongRoom.Apply(session),
            OverfullRoom.Apply(this, timetable),
            .. OverlappingRoom.Apply(this, timetable),
            .. WrongSeats.Apply(this, timetable),
            .. PapersInTurn.Apply(this, timetable),
            .. CostKinds.OfExams.Select(cost => cost.Check(session)),
        ];
    }
}
