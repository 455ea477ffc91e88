using BlueprintGen;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using MintingSite;

var builder = WebApplication.CreateBuilder(args);
builder.WebHost.UseUrls(builder.Configuration["urls"] ?? "http://127.0.0.1:5080");
builder.AddRequestLimits();
builder.Services.AddMinting();
builder.Services.AddOpenApi(BlueprintSchemas.AddTo);

var app = builder.Build();
app.UseGuards();
app.UseDefaultFiles();
app.UseStaticFiles();
app.MapOpenApi();

// Made now, so that a wrong setting stops the start and not a visitor.
var mint = app.Services.GetRequiredService<Mint>();
var chain = app.Services.GetRequiredService<IChainProvider>();

var api = app.MapGroup("/api").RequireRateLimiting(Guards.PerVisitor).AddEndpointFilter(Refusal.ToProblemAsync);
api.MapGet("/site", () => mint.Site);
api.MapPost("/offers", (OfferRequest request, CancellationToken cancellation) =>
    mint.OfferAsync(request, cancellation)
);
api.MapPost("/offers/{id}", (ByteString id, Acceptance acceptance) => mint.AcceptAsync(id, acceptance.WitnessSet));
api.MapGet("/transactions/{id}", async (ByteString id, CancellationToken cancellation) =>
    id.Length == 32
        ? new Progress(await chain.IsOnChainAsync(id, cancellation))
        : throw new Refusal("bad-id", "A transaction id has 32 bytes.")
);
if (chain is TestChain demoChain)
{
    api.MapDemoWallet(demoChain);
}

await app.RunAsync();
