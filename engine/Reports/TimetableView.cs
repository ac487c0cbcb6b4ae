using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Scoring;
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
        index = new(() => new SearchIndex(Problem, timetable));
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

    internal SearchIndex Index => index.Value;
}
