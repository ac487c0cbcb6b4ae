using Microsoft.AspNetCore.Http.HttpResults;
using Timetabling.Hosting;
using Timetabling.Hosting.Auth;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Workers;
using Timetabling.Model.Diagnosis;
using Timetabling.Portal.Access;
using Timetabling.Portal.Actions;
using Timetabling.Portal.Pages;
using Timetabling.Reports;

namespace Timetabling.Portal;

/// <summary>
/// The officers' web site, and its routes. Each page is rendered afresh from the services, and each action is a posted form.
/// A replica holds nothing between requests, so any replica can answer any of them.
/// </summary>
internal static class PortalSite
{
    public static void AddTo(ServiceSetup setup)
    {
        var auth = setup.Settings<AuthSettings>("Auth");
        var settings = setup.Settings<PortalSettings>("Portal");
        if (setup.IsAllInOne && !auth.IsOff() && settings.ClientId == "")
        {
            setup.Map(app => app.MapGet("/", () => "The portal is off, since nobody could sign in. Set Portal__ClientId."));
            return;
        }

        setup.Needs(Peer.Instances, Peer.Pipeline);
        SignIn.AddTo(setup.Services, auth, settings);
        setup.Services.AddRazorComponents();
        setup.Services.AddHttpContextAccessor().AddSingleton<ProblemCache<Survey>>().AddScoped<Officer>();
        setup.Services.AddScoped<TimetableLoader>();
        setup.Map(app =>
        {
            SignIn.Use(app, auth, settings);
            app.UseMiddleware<PageGuard>();
            app.UseAntiforgery();
            MapAssets(app);

            var site = app.MapGroup("").WithMetadata(new PageGuard.Guarded());
            site.MapRazorComponents<App>();
            site.MapGet("/workbooks/{kind}-{use}.xlsx", Examples.Workbook);
            site.MapGet("/f/{**rest}", () =>
                    Trouble.Result(StatusCodes.Status404NotFound, "Not found", ["There is no such page."])
                )
                .WithOrder(1);
            ImportActions.Map(site);
            RunActions.Map(site);
            TimetableActions.Map(site);
            if (!auth.IsOff())
            {
                site.MapPost("/sign-out", SignIn.SignOut);
                site.RequireAuthorization();
            }
        });
    }

    private static void MapAssets(WebApplication app)
    {
        static string Embedded(string name)
        {
            using var reader = new StreamReader(typeof(PortalSite).Assembly.GetManifestResourceStream(name)!);
            return reader.ReadToEnd();
        }

        static ContentHttpResult Text(string text, string type) => TypedResults.Text(text, type, System.Text.Encoding.UTF8);

        var style = ReportAssets.Stylesheet + Embedded("portal.css");
        var script = ReportAssets.Script + Embedded("portal.js");
        var icon = Embedded("icon.svg");
        app.MapGet("/assets/portal.css", () => Text(style, "text/css"));
        app.MapGet("/assets/portal.js", () => Text(script, "text/javascript"));
        app.MapGet("/assets/icon.svg", () => Text(icon, "image/svg+xml"));
    }
}
