using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Students;
using Timetabling.Solver.General.Workloads;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>The general board's mix of moves.</summary>
internal struct GeneralMoves : IMoves
{
    /// <summary>No move is allowed as much as a forbidden clash would cost.</summary>
    public const long GreatestAllowance = GeneralData.ForbiddenClash / 4;

    // Shares out of 100: first of all moves, then of the moves of events, and last of the plain relocations. Chains take
    // several times as long as the rest, and still gain most for their time.
    private const int OfStudents = 25;
    private const int Chains = 55;
    private const int WithResectioning = 12;
    private const int OfVenuesAlone = 15;

    // While events are out, one move of an event in this many is of one of them.
    private const int DrawsForOneThatIsOut = 16;

    // An event that has other times is drawn this many times as often as one that can change only its rooms or teachers.
    private const int DrawsWithOtherTimes = 3;

    // Out of 100, during repair. The other moves stir the rest of the timetable.
    private const int OfEventsInTrouble = 90;

    // One that already has its cheapest time and venue has less to gain, so up to this many more are drawn in its place.
    private const int MostRedraws = 2;

    // Students move this much colder than events. Any warmer, and like students scatter over the sections, after which nearly
    // every two events share someone and none can move.
    private const double StudentsShareOfAllowance = 0.1;

    private readonly GeneralBoard board;
    private readonly Relocations relocations;
    private readonly EjectionChains chains;
    private readonly SectionMoves sections;
    private readonly int[] movable;
    private readonly (Attendee Attendee, int Request)[] choices;
    private readonly bool onlyClashesCost;
    private Rng random;

    public GeneralMoves(GeneralBoard board, UnplacedPrices prices)
    {
        this.board = board;
        var data = board.Data;
        var placer = new Placer(board, prices);
        sections = new SectionMoves(board);
        relocations = new Relocations(board, placer, sections);
        chains = new EjectionChains(board, prices, placer);
        movable =
        [
            .. from e in Enumerable.Range(0, data.Events)
            let places = (long)data.Times[e].Times.Length * data.Venues[e].Venues.Length
            where places > 1 || (places == 1 && data.Teachers[e].Length > data.Problem.CourseEvents[e].TeachersNeeded)
            from _ in Enumerable.Range(0, data.HasOtherTimes(e) ? DrawsWithOtherTimes : 1)
            select e,
        ];
        choices = SectionMoves.ChoicesOn(board);
        onlyClashesCost = data is { DayPrices: null, PublishedSections: null, MissingSeatCost: 0, Workloads: null };
    }

    /// <summary>Given during repair. Most moves are then of its events, and any chain may leave an event out.</summary>
    public Troubles? Troubles { get; init; }

    /// <summary>
    /// It ends colder than the grid boards, since a move that draws among all affordable places rises more readily.
    /// </summary>
    public readonly AnnealingScales Scales =>
        new()
        {
            HotPerMeanRise = 0.2,
            ColdPerLeastRise = 0.1,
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
        var isMade = choices.Length > 0 && random.Below(100) < OfStudents ? MoveAStudent(allowance) : MoveAnEvent(allowance);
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

    /// <summary>Someone who has nothing to gain stays with their fellows.</summary>
    private bool MoveAStudent(long allowance)
    {
        var (attendee, request) = choices[random.Below(choices.Length)];
        var mayGain = !onlyClashesCost || sections.IsTroubled(attendee, request);
        return mayGain && sections.Resection(attendee, request, (long)(allowance * StudentsShareOfAllowance), ref random);
    }

    private bool MoveAnEvent(long allowance)
    {
        Workload? toRelieve = null;
        var e = Troubles is { AreThereAny: true } && random.Below(100) < OfEventsInTrouble
            ? Troubles.Draw(out toRelieve, ref random)
            : DrawEvent();
        if (e < 0 || board.Data.Times[e].Times.Length == 0 || board.Data.Venues[e].Venues.Length == 0)
        {
            return false;
        }

        return random.Below(100) switch
        {
            var draw when draw < Chains || toRelieve is not null =>
                chains.Chain(e, allowance, isRepair: Troubles is not null, toRelieve, ref random),
            < Chains + WithResectioning when choices.Length > 0 => relocations.RelocateAndResection(e, allowance, ref random),
            _ => relocations.Relocate(e, allowance, keepsTime: random.Below(100) < OfVenuesAlone, ref random),
        };
    }

    /// <summary>Gives -1 if none can move.</summary>
    private int DrawEvent()
    {
        if (board.Unplaced.Count > 0 && random.Below(DrawsForOneThatIsOut) == 0)
        {
            return board.Unplaced.Pick(ref random);
        }

        if (movable.Length == 0)
        {
            return -1;
        }

        var e = movable.At(random.Below(movable.Length));
        for (var redraws = 0; redraws < MostRedraws && HasItsCheapestPlace(e); redraws++)
        {
            e = movable.At(random.Below(movable.Length));
        }

        return e;
    }

    private readonly bool HasItsCheapestPlace(int e)
    {
        ref readonly var place = ref board.Layout.Places.At(e);
        return place.IsSomewhere && place.VenueCost + board.Data.Times.At(e).Costs.At(place.Option) == board.Data.LeastCost(e);
    }
}
