using System.Text.Json.Nodes;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Office;
using Timetabling.Model.Scoring;

namespace Timetabling.Cli.Output;

/// <summary>The objects that --json prints. Programs rely on their keys: add to them, but never rename or remove one.</summary>
internal static class Json
{
    public static JsonObject Of(Survey survey, Timetable timetable, Score score)
    {
        var problem = survey.Problem;
        var reasons = new Lazy<UnplacedReasons>(() => new UnplacedReasons(survey, timetable));
        var result = new JsonObject
        {
            ["feasible"] = score.Feasible,
            ["unplaced"] = score.Unplaced,
            ["unsectioned"] = score.Unsectioned,
            ["hard"] = score.Hard,
            ["soft"] = score.Soft,
            ["parts"] = new JsonObject(score.Parts.Select(part => KeyValuePair.Create(part.Rule.Name, (JsonNode?)part.Cost))),
            ["reasons"] = ArrayOf(timetable.Unplaced, e => new JsonObject
            {
                ["event"] = problem.Events[e].Id,
                ["reason"] = reasons.Value.Of(e),
            }),
            ["findings"] = Findings(survey),
            ["days"] = ArrayOf(DayLoad.Of(problem, timetable), day => new JsonObject
            {
                ["day"] = day.Day,
                ["events"] = day.Events,
                ["students"] = day.Students,
            }),
        };
        result.With(SectionSummary.JsonOf(survey, timetable));
        if (OfficeMeasures.Of(problem, timetable) is { } measures)
        {
            result.With(OfficeSummary.JsonOf(measures));
        }

        return problem.Published is { } published ? result.With(OfChanges(problem, published.Timetable, timetable)) : result;
    }

    public static JsonArray Findings(Survey survey) => ArrayOf(survey.Findings, finding => new JsonObject
    {
        ["kind"] = finding.Kind,
        ["blocking"] = finding.IsBlocking,
        ["message"] = finding.Message,
        ["remedy"] = finding.Remedy,
        ["events"] = ArrayOf(finding.Events, e => survey.Problem.Events[e].Id),
        ["students"] = ArrayOf(finding.Students, student => survey.Problem.Students[student]),
    });

    public static JsonObject OfChanges(Problem problem, Timetable before, Timetable after)
    {
        var changes = Changes.Between(before, after).ToList();
        var attended = problem.AsSectioned(after);
        var result = new JsonObject
        {
            ["changes"] = ArrayOf(changes, change => new JsonObject
            {
                ["event"] = problem.Events[change.Event].Id,
                ["kind"] = change.Kind.ToString().ToLowerInvariant(),
                ["before"] = change.Before is null ? null : problem.NamePlace(change.Before),
                ["after"] = change.After is null ? null : problem.NamePlace(change.After),
                ["students"] = attended.Events[change.Event].Size,
            }),
            ["students_affected"] = Changes.StudentsAffected(attended, changes)
        };
        if (problem is CourseProblem { HasSections: true })
        {
            result["section_changes"] = SectionSummary.JsonOfChanges(problem, before, after);
        }

        return problem is ExamProblem session
            ? result.With(OfficeSummary.JsonOf(session, OfficeChanges.Between(session, before, after)))
            : result;
    }

    public static JsonObject Of(Problem problem, Violation breach) =>
        new()
        {
            ["rule"] = breach.Rule.Name,
            ["hard"] = breach.IsHard,
            ["cost"] = breach.Cost ?? 0,
            ["events"] = ArrayOf(breach.Events, e => problem.Events[e].Id),
            ["student"] = breach.Student is { } student ? problem.Students[student] : null,
            ["room"] = breach.Room is { } room ? problem.Rooms[room].Id : null,
            ["teacher"] = breach.Teacher is { } teacher ? problem.NameTeachers([teacher]) : null,
            ["course"] = breach.Course is { } course ? problem.AllCourses[course].Id : null,
        };

    public static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    /// <summary>Adds another object's entries to an object, which it returns.</summary>
    public static JsonObject With(this JsonObject result, JsonObject more)
    {
        foreach (var (key, value) in more)
        {
            result[key] = value?.DeepClone();
        }

        return result;
    }

    public static void Print(Terminal terminal, JsonObject result, TimeSpan elapsed)
    {
        result["warnings"] = ArrayOf(terminal.Warnings, warning => new JsonObject
        {
            ["message"] = warning.Message,
            ["serious"] = warning.IsSerious,
        });
        result["seconds"] = Math.Round(elapsed.TotalSeconds, 3);
        terminal.Out.WriteLine(result.ToJsonString());
    }
}
