using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Office;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Model.Scoring;
using Timetabling.Model.Scoring.Courses;
using Timetabling.Reports.Figures;

namespace Timetabling.Reports;

/// <summary>
/// A timetable and what the components show of it. Each figure is worked out once, when first asked for, so one view can
/// be shared between pages and threads.
/// </summary>
public sealed class TimetableView
{
    /// <summary>A reason takes a search of every period, and nobody reads thousands.</summary>
    private const int MostReasons = 200;

    private readonly Lazy<Score> score;
    private readonly Lazy<Breaches> breaches;
    private readonly Lazy<ImmutableArray<(int, string)>> reasons;
    private readonly Lazy<SearchIndex> index;
    private readonly Lazy<Attendance> attendance;
    private readonly Lazy<ImmutableArray<ClashingPair>> clashes;
    private readonly Lazy<ImmutableArray<LeftOut>> leftOut;
    private readonly Lazy<ImmutableArray<WorstDays>> worstDays;
    private readonly Lazy<Timetable> settled;
    private readonly Lazy<OfficeMeasures?> measures;

    /// <param name="earlier">What to list changes against; by default the problem's published timetable.</param>
    /// <param name="why">The reason that an event is unplaced, if that is already known.</param>
    public TimetableView(
        Survey survey,
        Timetable timetable,
        IEnumerable<ProgressPoint>? progress = null,
        Timetable? earlier = null,
        Func<int, string>? why = null
    )
    {
        Survey = survey;
        Timetable = timetable;
        Progress = [.. progress ?? []];
        Earlier = earlier ?? Problem.Published?.Timetable;
        score = new(() => Scorer.Score(Problem, timetable));
        breaches = new(() => new Breaches(Problem, timetable));
        attendance = new(() => new Attendance(Problem, timetable));
        clashes = new(() => ClashingPair.In(Problem, timetable));
        leftOut = new(() => [.. UnsectionedReasons.ByCourse(survey, timetable)]);
        worstDays = new(() => Problem is CourseProblem week ? [.. Model.Rules.Workloads.WorstDays.In(week, timetable)] : []);
        settled = new(() => ExamOffice.Completed(Problem, timetable));
        measures = new(() => OfficeMeasures.Of(Problem, Settled));
        index = new(() => new SearchIndex(this));
        reasons = new(() =>
        {
            why ??= new UnplacedReasons(survey, timetable).Of;
            return [.. timetable.Unplaced.Take(MostReasons).Select(e => (e, why(e)))];
        });
    }

    public Survey Survey { get; }

    public Problem Problem => Survey.Problem;

    public Timetable Timetable { get; }

    public ImmutableArray<ProgressPoint> Progress { get; }

    public Timetable? Earlier { get; }

    public Score Score => score.Value;

    /// <summary>The warnings from reading the input files.</summary>
    internal ImmutableArray<Warning> Warnings { get; init; } = [];

    internal Breaches Breaches => breaches.Value;

    /// <summary>Why each unplaced event is unplaced, for at most <see cref="MostReasons"/> of them.</summary>
    internal ImmutableArray<(int Event, string Reason)> Reasons => reasons.Value;

    internal Attendance Attendance => attendance.Value;

    /// <summary>Where student clashes are a cost, the events that make them.</summary>
    internal ImmutableArray<ClashingPair> Clashes => clashes.Value;

    /// <summary>Papers sat in turn, but for those that only extra time brings about, since that would show who has it.</summary>
    internal List<Turn> Turns => field ??= Measures?.Plan.Turns.FindAll(turn => turn.IsOfPeriodsAtOnce(Problem, Timetable)) ?? [];

    /// <summary>Those who have no place in a course's sections, and why.</summary>
    internal ImmutableArray<LeftOut> LeftOut => leftOut.Value;

    /// <summary>For each teacher, group and student of a week of courses.</summary>
    internal ImmutableArray<WorstDays> WorstDays => worstDays.Value;

    /// <summary>The timetable with all its seats and duties.</summary>
    internal Timetable Settled => settled.Value;

    /// <summary>Null unless it is of a real exam session.</summary>
    internal OfficeMeasures? Measures => measures.Value;

    internal SearchIndex Index => index.Value;
}
