using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring.Exams;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Exams;

/// <summary>Reads an exam session from an officer's tables.</summary>
internal static class ExamTables
{
    /// <summary>In the weights table, 1 for <see cref="Timing.AsListed"/>.</summary>
    public const string AsListed = "periods_as_listed";

    private static readonly Schema Periods = new("periods", PeriodNames, Date, Start, Minutes, Hours, End, Penalty)
    {
        IsEssential = true,
        Harmless = [.. PeriodLabels, "day", "weekday", "week"],
    };

    /// <summary>The rule that each of these costs stands for, when its weight is "hard".</summary>
    private static readonly OrderedDictionary<string, ProblemRule> HardCosts = new()
    {
        [CloseExams.TwoInARow.Name] = RestKind.NoBackToBack.Make(new RuleTerms()),
        [CloseExams.TwoInADay.Name] = new LoadLimit(Most: 1, Days: 1, Students: []),
    };

    public static Schema[] Schemas { get; } =
    [
        Periods,
        RoomTable.ForExams,
        ExamList.Enrolments,
        ExamList.Details,
        WeightTable.Schema,
        ExamRules.Schema,
        StudentDetails.Schema,
        ArrangementRows.Schema,
        InvigilatorTable.Schema,
    ];

    public static ExamProblem Read(Book book)
    {
        var periods = ReadPeriods(book.Required(Periods), book.Options.DateOrder);
        var rooms = RoomTable.Read(book.Optional(RoomTable.ForExams));
        var periodsAndRoomsAreSound = !book.Faults.Any;
        var exams = new ExamList(book);
        var problem = new ExamProblem
        {
            Exams = exams.Exams,
            Students = [.. exams.Students.Ids],
            Periods = periods,
            Rooms = rooms,
            Contacts = exams.Contacts,
            Invigilators = InvigilatorTable.Read(book.Optional(InvigilatorTable.Schema)),
        };
        var limits = WeightTable.LimitsOf(CostKinds.OfExams);
        limits[AsListed] = 1;
        ExamWeights.Settings.ToList().ForEach(setting => limits[setting.Name] = setting.Most);
        var weights = new WeightTable(book.Optional(WeightTable.Schema), limits, mayBeHard: [.. HardCosts.Keys]);
        problem = weights[AsListed] == 1
            ? problem with { Timing = Timing.AsListed }
            : problem with { Periods = [.. periods.OrderBy(PeriodOrder.KeyOf)] };

        // Rules that name a period or a room from a bad row would only add faults that are not theirs.
        if (book.Optional(ExamRules.Schema) is { } rules && periodsAndRoomsAreSound)
        {
            problem = new ExamRules(problem, exams.Students, exams.Index, rules, book.Options.DateOrder).Read();
        }

        var madeHard =
            from cost in HardCosts
            let place = weights.PlaceOfHard(cost.Key)
            where place is not null
            select cost.Value with { Source = place };
        var adjusted = weights.Adjust(ExamWeights.UsualFor(problem), CostKinds.OfExams, problem);
        problem = problem with
        {
            Rules = problem.Rules.AddRange(madeHard),
            Weights = ExamWeights.Settings.Aggregate(
                adjusted,
                (soFar, one) => one.Set(soFar, weights[one.Name] ?? one.Get(soFar))
            ),
        };
        WarnOfWhatHasNoEffect(problem, book.Faults);
        book.Close(Schemas, ExamResult.Schema);
        return RoomAllowance.FillIn(problem);
    }

    private static void WarnOfWhatHasNoEffect(ExamProblem problem, Faults faults)
    {
        var inGroups = problem.Rules.OfType<OwnRooms>().SelectMany(rule => rule.Exams).ToHashSet();
        var needy = problem.Exams.Where((exam, e) => exam.OwnRoom || !exam.Features.IsEmpty || inGroups.Contains(e)).ToList();
        if (problem.Rooms.IsEmpty && needy.Count > 0)
        {
            var ids = Phrases.List(needy.Select(exam => exam.Id));
            faults.Warn($"There are no rooms, so nothing comes of the features or own_room of {ids}. Add a rooms table.");
        }

        if (problem.Rooms.IsEmpty && problem.Pairs(PairKinds.SameRoom).Any())
        {
            var rows = Phrases.Cite(problem.Pairs(PairKinds.SameRoom));
            faults.Warn($"There are no rooms, so nothing comes of same_room{rows}. Add a rooms table.");
        }

        var parties = problem.Exams.SelectMany(exam => exam.Parties).ToList();
        if (problem.Rooms.IsEmpty && parties.Count > 0)
        {
            faults.Warn("There are no rooms, so nothing comes of the arrangements' rooms and features. Add a rooms table.");
        }
        else if (parties.Exists(party => party.Separation != Separation.None) && !problem.Rooms.Any(room => room.IsReserved))
        {
            faults.Note("No room is reserved, so candidates who sit apart may be given any room that is free.");
        }

        var hasExtraTime = problem.Exams.Any(exam => exam.Arrangements.Any(own => !own.Extra.IsNone));
        if (problem.Timing != Timing.Real && (hasExtraTime || problem.Weights.Turnaround > 0))
        {
            faults.Warn($"With {AsListed}, extra time and turnaround never run into the next period. Remove it if they can.");
        }
    }

    private static ImmutableArray<Period> ReadPeriods(Table? table, DateOrder? order)
    {
        if (table is null || !Lengths.AreIn(table))
        {
            return [];
        }

        var rows = table.Distinct(Limits.Periods);
        var dates = new Dates(rows, [Date], order);
        var periods = new OrderedDictionary<Period, Period>();
        foreach (var row in rows)
        {
            var date = dates.Of(row, Date);
            var hours = Lengths.OfPeriod(row);
            var penalty = row.Whole(Penalty, 0, Limits.Weight) ?? 0;
            var period = (date, hours) is ({ } day, var (time, minutes)) ? new Period(day.DayNumber, time, minutes) : null;
            if (period is not null && !periods.TryAdd(period, period with { Penalty = penalty }))
            {
                row.Fault("this period is already listed, written another way or with another penalty. Keep one row.");
            }
        }

        if (rows.Count == 0)
        {
            table.Faults.Error($"{table.Place}: it has no periods. Add a row for each, with its date, start and minutes.");
        }

        return [.. periods.Values];
    }
}
