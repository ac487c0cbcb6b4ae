using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Students;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>The general board's mix of moves.</summary>
internal struct GeneralMoves : IMoves
{
    /// <summary>No move is allowed as much as a forbidden clash would cost.</summary>
    public const long GreatestAllowance = GeneralData.ForbiddenClash / 4;

    private readonly GeneralBoard board;
    private readonly EventMoves events;
    private readonly SectionMoves sections;
    private readonly int[] movable;
    private readonly (Attendee Attendee, int Request)[] choices;
    private Rng random;

    public GeneralMoves(GeneralBoard board, UnplacedPrices prices)
    {
        this.board = board;
        var data = board.Data;
        sections = new SectionMoves(board);
        events = new EventMoves(board, prices, sections);
        movable =
        [
            .. from e in Enumerable.Range(0, data.Events)
            let times = data.Times[e].Times.Length
            let places = times * data.Venues[e].Venues.Length
            where places > 1 || (places == 1 && data.Teachers[e].Length > data.Problem.CourseEvents[e].TeachersNeeded)
            from _ in Enumerable.Range(0, times > 1 ? 3 : 1)
            select e,
        ];
        choices = SectionMoves.ChoicesOn(board);
    }

    public readonly AnnealingScales Scales =>
        new()
        {
            HotPerMeanRise = 0.3,
            ColdPerLeastRise = 0.25,
            AdaptsPace = false,
            SampleRises = new RiseSample(board).Draw,
        };

    public readonly QuoteAccuracy Accuracy => QuoteAccuracy.LowerBound;

    /// <summary>A move is chosen only once its allowance is known, so nothing can be quoted.</summary>
    public long Propose(ref Rng rng)
    {
        random = new Rng(rng.Next());
        return long.MinValue;
    }

    public bool TryApply(long allowance)
    {
        allowance = Math.Min(allowance, GreatestAllowance);
        var isMade = choices.Length > 0 && random.Below(100) < K.Stu ? MoveAStudent(allowance) : MoveAnEvent(allowance);
        if (isMade)
        {
            board.Draft.Commit();
        }
        else
        {
            board.Draft.Undo();
        }

        return isMade;
    }

    public readonly void Discard() { }

    private bool MoveAStudent(long allowance)
    {
        var (attendee, request) = choices[random.Below(choices.Length)];
        var isWorthTrying = board.Data.DayPrices is not null || random.Below(100) < K.Neutral || sections.IsTroubled(attendee, request);
        return isWorthTrying && sections.Resection(attendee, request, (long)(allowance * K.StuT), ref random);
    }

    private bool MoveAnEvent(long allowance)
    {
        var takesOneThatIsOut = board.Unplaced.Count > 0 && random.Below(16) == 0;
        if (!takesOneThatIsOut && movable.Length == 0)
        {
            return false;
        }

        var e = takesOneThatIsOut ? board.Unplaced.Pick(ref random) : movable.At(random.Below(movable.Length));
        if (board.Data.Times[e].Times.Length == 0 || board.Data.Venues[e].Venues.Length == 0)
        {
            return false;
        }

        var kind = random.Below(100);
        return kind < K.Chain ? events.Chain(e, allowance, ref random)
            : kind < K.Chain + K.Res && choices.Length > 0 ? events.RelocateAndResection(e, allowance, ref random)
            : events.Relocate(e, allowance, keepsTime: random.Below(100) < K.RoomOnly, ref random);
    }
}
