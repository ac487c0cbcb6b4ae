using Timetabling.Hosting.Calls;
using Timetabling.Portal.Access;
using Timetabling.V1;

namespace Timetabling.Portal.Actions;

/// <summary>The forms that start and stop runs.</summary>
internal static class RunActions
{
    public static void Map(IEndpointRouteBuilder site)
    {
        site.MapPost("/f/{faculty}/instances/{id}/solve", Solve);
        site.MapPost("/f/{faculty}/runs/{id}/stop", Stop);
    }

    /// <summary>Solves the latest revision. From a timetable, it keeps that timetable's own rules, and may mend it.</summary>
    private static async Task<IResult> Solve(
        string faculty,
        string id,
        HttpRequest request,
        Officer officer,
        TimetableLoader loader
    )
    {
        var form = request.Form;
        var instance = await officer.Instances.GetInstanceAsync(new() { Name = Links.Name(faculty, ResourceName.Instances, id) });
        var source = new ProblemSource
        {
            Instance = instance.Name,
            Revision = instance.Revision,
            AvoidPublished = form.ContainsKey("avoid"),
        };
        source.Term = source.AvoidPublished ? Forms.TermOf(name => form[name]) : null;
        if ($"{form["from"]}" is not "" and var from)
        {
            var earlier = await officer.Instances.GetTimetableAsync(new() { Name = from });
            var carried = await loader.CarryOver(earlier.Name, instance.Name, instance.Revision);
            source.MendTimetable = form["keep"] == "all" ? earlier.Name : "";
            source.Rules.Add(carried.CarriedRules);

            // A timetable may name an event as pinned, and have no rule for it.
            var onlyNamed = earlier.PinnedEvents.Where(e => !earlier.Rules.Any(rule => Pins.Holds(rule, e)));
            source.Rules.Add(carried.Solution.Placements.IntersectBy(onlyNamed, at => at.Event).Select(Pins.At));
        }

        var asked = new Run
        {
            DisplayName = $"{form["name"]}".Trim(),
            Source = source,
            Settings = new() { Time = new() { Seconds = Forms.Number(form["seconds"]) } },
        };
        var run = await officer.Pipeline.CreateRunAsync(
            new()
            {
                Parent = Links.Name(faculty),
                Run = asked,
                RequestId = form.RequestId(),
            }
        );
        return Results.LocalRedirect(Links.To(run.Name));
    }

    private static async Task<IResult> Stop(string faculty, string id, Officer officer) =>
        Results.LocalRedirect(
            Links.To((await officer.Pipeline.CancelRunAsync(new() { Name = Links.Name(faculty, ResourceName.Runs, id) })).Name)
        );
}
